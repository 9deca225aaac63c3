// Numbers and phrases. An absent figure stays absent.
'use strict';

/** A number to so many significant digits, with an exponent only where it is very large or small. */
function digits(value, count = 4) {
  if (!Number.isFinite(value)) return undefined;
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e6) return value.toExponential(count - 1).replace('e+', 'e');
  return size >= 10 ** (count - 1) ? String(Math.round(value)) : value.toPrecision(count);
}

/** As `digits`, without trailing zeros. */
function brief(value, count = 7) {
  return digits(value, count)?.replace(/(\.\d*?)0+(e|$)/, '$1$2').replace(/\.(e|$)/, '$1');
}

function duration(seconds) {
  if (seconds == null) return undefined;
  const units = [[1, 's'], [1e-3, 'ms'], [1e-6, 'µs'], [1e-9, 'ns']];
  const [size, unit] = units.find(([least]) => seconds >= least * 0.9995) ?? units.at(-1);
  return `${brief(seconds / size, 3)} ${unit}`;
}

const whole = (count) => count.toLocaleString('en');
const counted = (count, one, many = `${one}s`) => `${whole(count)} ${count === 1 ? one : many}`;
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const pValue = (p) => (p < 0.001 ? 'p < 0.001' : `p = ${digits(p, 2)}`);

/** The cost with the plant known, with its interval where it is an estimate. */
const knownCostText = ({sampledKnownCost, knownScenarioCost}) => sampledKnownCost?.text ?? brief(knownScenarioCost, 6);

/** "a", "a and b", "a, b and c", of strings or nodes. */
function listed(items) {
  return items.map((item, i) => [i === 0 ? '' : i === items.length - 1 ? ' and ' : ', ', item]);
}
