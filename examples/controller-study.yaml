# Does a better controller buy more life than plain derating does? The first run computes three load surfaces, which
# takes under a minute.
#
#   farmtwin study examples/controller-study.yaml
name: controllers
horizonYears: 20
farm:
  grid: {rows: 2, columns: 2, eastSpacingD: 6, northSpacingD: 5}
  ratedPowerKw: 5000
  rotorDiameterM: 126
  ageYears: 5
climate: {meanWindMs: 9, referenceTurbulence: 0.15}
strategies:
  - {name: baseline, kind: none}
  - {name: individual pitch, kind: controller, controller: ipc}
  - {name: predictive, kind: controller, controller: mpc-rul}
  - {name: predictive at 0.5, kind: controller, controller: mpc-rul, healthWeight: 0.5}
  - {name: plain 83 %, kind: cap, capShare: 0.83}
