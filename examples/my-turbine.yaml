# A turbine for `farmtwin simulate turbine --type examples/my-turbine.yaml`, and for
# `farmtwin ingest FARM --turbine-file examples/my-turbine.yaml`.
# Only the rating and the diameter are required. Whatever is left out is the NREL 5 MW turbine's, scaled.
name: land-3.4mw
ratedPowerKw: 3370
rotorDiameterM: 130
hubHeightM: 110

# Power and thrust coefficients in ROSCO's format, relative to this file. Without them the rotor is the computed one.
# rotorTable: Cp_Ct_Cq.txt

cutInWindMs: 3
cutOutWindMs: 25
ratedSpeedRpm: 11.75
minimumSpeedRpm: 6.9
gearRatio: 97
gearboxEfficiency: 0.955
generatorEfficiency: 0.98

bladeMassKg: 16400
flapFrequencyHz: 0.62
towerFrequencyHz: 0.33
