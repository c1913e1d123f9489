# Half a year of a farm with a daily demand and three faults, played to a twin that is not told of them.
#
#   farmtwin simulate farm examples/farm-months.yaml --out scada.csv
#   farmtwin health months T03
name: months
clock: ten-minute
start: 2025-01-01
days: 180
seed: 1

farm:
  grid: {rows: 2, columns: 3}
  ratedPowerKw: 2000
  rotorDiameterM: 90
  ageYears: [14, 8, 3]

climate:
  meanWindMs: 7.8
  seasonalSwing: 0.1

# The grid takes less at night.
strategy: health
demand:
  - {hour: 0, kw: 7000}
  - {hour: 5, kw: 7000}
  - {hour: 7, kw: 12000}
  - {hour: 22, kw: 12000}
  - {hour: 24, kw: 7000}

faults:
  - {turbine: T03, kind: generator-ageing, day: 50, growthDays: 60, size: 0.25}
  - {turbine: T06, kind: gearbox-loss, day: 120, size: 0.1}
  - {turbine: T02, kind: stop, day: 80, days: 5}
