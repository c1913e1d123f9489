# The experiment of Shaheen's thesis (2017), which found the abrupt loss after 9 records and the gradual one after 1,397.
#   farmtwin simulate gearbox examples/shaheen-gearbox.yaml [--runs 20] [--out scada.csv]
turbine: dewind-d6          # a built-in turbine, or the path of your own
windMs: { from: 2, to: 18 }
turbulence: { from: 0.10, to: 0.20 }
shear: 0.3
recordsALevel: 1000

# Each case begins with a level at 100 %.
cases:
  - { name: abrupt, efficiencies: [0.90] }
  - { name: gradual, efficiencies: [0.99, 0.98, 0.97] }

runs: 1
seed: 1
