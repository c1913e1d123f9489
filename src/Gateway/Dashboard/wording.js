// The twin's messages name an input as its field, between backticks. A page names the control that takes it.

const controls = {
  allowFarDates: "Rows years from the rest",
  channel: "Only this channel",
  commissioned: "Commissioned",
  dateOrder: "Dates",
  demandKw: "Demand, kW",
  from: "First day",
  hubHeightM: "Hub height, m",
  keep: "Other columns",
  layout: "Layout",
  map: "Take this column",
  mend: "Mend…",
  ratedPowerKw: "Rating, kW",
  rotorDiameterM: "Rotor diameter, m",
  signal: "Temperature",
  stamp: "Times mark",
  step: "Minutes a row",
  timezone: "Time zone",
  to: "Last day",
  turbine: "Turbine",
  turbineFile: "Turbine file",
  unit: "In this unit",
};

export const worded = message =>
  message.replace(/`([a-z][A-Za-z]*)`/g, (_, name) => `“${Object.hasOwn(controls, name) ? controls[name] : name}”`);
