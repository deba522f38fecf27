// Numbers and elements. A user's text only ever goes in as a text node.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** Grouped, with at least this many digits. */
function number(value, digits = 3) {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-6 || size >= 1e18)) return value.toExponential(digits - 1);
  const rounding = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return value.toLocaleString("en-US", rounding);
}

const distanceText = (value) => `${number(value)} ${data.unit}`.trim();
const centerName = (center, index) => `${index + 1} ${center.name}`.trim();

/** The largest of 1, 2, 5, 10, 20 and so on that is at most this. */
function roundStep(most) {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((digit) => digit * decade <= most) ?? 1);
}
