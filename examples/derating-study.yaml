# What does derating cost and buy on a windy, tightly spaced farm of mixed ages?
#
#   farmtwin study examples/derating-study.yaml --turbines --csv result.csv
#
# To study a farm that you have imported, replace the 'farm' section with "farm: {twin: NAME}", drop 'climate',
# and name your own turbines in the strategies.
name: derating
horizonYears: 15
seed: 1

farm:
  grid: {rows: 3, columns: 4, eastSpacingD: 6, northSpacingD: 4}
  ratedPowerKw: 3000
  rotorDiameterM: 105
  ageYears: [11, 11, 11, 11, 7, 7, 7, 7, 2, 2, 2, 2]

climate:
  meanWindMs: 8.4
  weibullShape: 2.1
  referenceTurbulence: 0.13
  seasonalSwing: 0.12
  rose: [5, 5, 5, 6, 5, 5, 8, 13, 17, 15, 10, 6]   # twelve sectors, clockwise from north

economics:
  currency: EUR
  # For real prices, put "prices: FILE" in place of the next three lines.
  pricePerMwh: 60
  priceScatter: 0.35
  windDiscount: 0.25
  discountRate: 0.06
  runningCostPerKwYear: 40
  bladeReplacementPerKw: 300
  towerReplacementPerKw: 500
  drivetrainReplacementPerKw: 120

strategies:
  - {name: none, kind: none}
  - {name: oldest at 70 %, kind: cap, turbines: [T01, T02, T03, T04], capShare: 0.7}
  - {name: half in storms, kind: cap, capShare: 0.5, when: {windAboveMs: 18}}
  - {name: along the rows, kind: cap, capShare: 0.6, when: {sectorDeg: [260, 280], turbulenceAbove: 0.14}}
  - {name: off when cheap, kind: cap, capKw: 0, when: {priceBelow: 25}}
  - {name: last 15 years, kind: target-life, years: 15}
  - {name: best value, kind: best-value}
  - {name: 90 % evenly, kind: dispatch, method: proportional, demandShare: 0.9}
  - {name: 90 % by health, kind: dispatch, method: health, demandShare: 0.9}
