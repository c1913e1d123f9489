# Nine dynamic turbines follow a changing demand, and one of them trips.
#
#   farmtwin simulate farm examples/farm-seconds.yaml --out seconds.csv
#   farmtwin simulate farm examples/farm-seconds.yaml --pace 1      # watch it in real time
name: seconds
clock: seconds
seconds: 900
seed: 1

farm:
  grid: {rows: 3, columns: 3}
  ageYears: [15, 10, 5]

wind: {speedMs: 13, directionDeg: 265, turbulence: 0.12}

strategy: health
demand:
  - {second: 0, kw: 25000}
  - {second: 120, kw: 25000}
  - {second: 180, kw: 32000}
  - {second: 360, kw: 32000}
  - {second: 380, kw: 20000}
  - {second: 500, kw: 20000}
  - {second: 600, kw: 28000}

trips:
  - {turbine: T05, second: 700}
