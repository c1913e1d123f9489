// The address holds the page, the period and the page's own choices, so that any view can be passed on.

const periodKeys = ["period", "from", "to"];
const usualPeriod = { period: "last-12-months" };

export const choices = () => Object.fromEntries(new URLSearchParams(location.hash.split("?")[1]));
export const pathParts = () => location.hash.slice(2).split("?")[0].split("/");

const chosenPeriod = () => Object.fromEntries(Object.entries(choices()).filter(([key]) => periodKeys.includes(key)));

/** As the API's routes take it. */
export const period = () => (Object.keys(chosenPeriod()).length > 0 ? chosenPeriod() : usualPeriod);

function withQuery(path, query) {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null && value !== ""));
  return `#/${path}${search.size ? `?${search}` : ""}`;
}

/** Of a page, in the present period. Its last part may be an object of choices, which may name another period. */
export function address(...parts) {
  const own = typeof parts.at(-1) === "object" ? parts.pop() : {};
  const kept = periodKeys.some(key => key in own) ? {} : chosenPeriod();
  return withQuery(parts.map(encodeURIComponent).join("/"), { ...kept, ...own });
}

/** Of this page, with some choices changed. */
export const addressWith = changes => withQuery(pathParts().join("/"), { ...choices(), ...changes });

export const addressIn = ({ period, from, to }) => addressWith({ period, from, to });
