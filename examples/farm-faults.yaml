# Six turbines diagnose themselves while they follow a demand, and the farm works around those that fail.
#
#   farmtwin simulate farm examples/farm-faults.yaml --out seconds.csv
#   farmtwin health faults
name: faults
clock: seconds
seconds: 600

farm:
  grid: {rows: 2, columns: 3}

wind: {speedMs: 16, directionDeg: 250, turbulence: 0.12}
demand:
  - {second: 0, kw: 21000}

faults:
  - {turbine: T01, fault: "generator-speed:gain=0.95,from=60"}              # runs on, by an estimate
  - {turbine: T03, fault: "pitch-actuator-2:dynamics=3.42/0.9,from=150"}    # air in the oil: capped
  - {turbine: T05, fault: "converter:offset=1000,from=400"}                 # severe: stops
