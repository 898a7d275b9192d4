// Draws each campaign's plots from its section's data-charts attribute (chart_data.cc), and keeps
// the tables whole.
"use strict";

const INK = "#1c2430";
const MARKERS = ["circle", "triangle", "rect", "rectRot", "star", "crossRot", "cross"];
// A solver's colour follows from its name, so it is the same in every report. Ours have Okabe and
// Ito's palette, which survives colour blindness; markers differ too, for print.
const BUILT_IN_COLOURS = new Map([
  ["auto", "#555555"], ["exact", "#000000"], ["tree", "#56b4e9"],
  ["paper", "#e69f00"], ["roth-peranson", "#0072b2"], ["kpr", "#009e73"],
]);
const FAMILY_RAMP = ["#f0a030", "#c23b80", "#1b1f8a"];
const OTHER_COLOURS = ["#d55e00", "#cc79a7", "#882255", "#6a3d9a", "#8c6d31", "#c1121f", "#7f8c00"];

Object.assign(Chart.defaults, {animation: false, color: INK, devicePixelRatio: 3, maintainAspectRatio: false});
Object.assign(Chart.defaults.font, {family: "system-ui, sans-serif", size: 14});
Chart.defaults.scale.grid.color = "#e9edf1";

const rounded = (number, digits) => Number(number.toPrecision(digits));
const percent = (share) => `${rounded(100 * share, 10)}%`;
const plain = (number) => rounded(number, 10).toLocaleString("en", {maximumFractionDigits: 10});
const axisTitle = (text) => ({display: true, text});
const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

function duration(seconds) {
  const units = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
  const [size, name] = units.find(([least]) => seconds >= 0.999 * least) || units[units.length - 1];
  return `${rounded(seconds / size, 3)} ${name}`;
}

function colourOf(solver) {
  const hash = [...solver].reduce((sum, letter) => (31 * sum + letter.codePointAt(0)) % 1000003, 0);
  return BUILT_IN_COLOURS.get(solver) || OTHER_COLOURS[hash % OTHER_COLOURS.length];
}

function mix(from, to, share) {
  const parts = (colour) => colour.match(/\w\w/g).map((hex) => parseInt(hex, 16));
  const mixed = parts(from).map((part, i) => Math.round(part + (parts(to)[i] - part) * share));
  return `#${mixed.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

// The lines of a plot go from light to dark, through a ramp of three colours. A lone line has the middle.
const rampOf = (colour) => [mix(colour, "#ffffff", 0.45), colour, mix(colour, "#000000", 0.55)];
function shade([light, middle, dark], place, count) {
  const along = count === 1 ? 1 : (2 * place) / (count - 1);
  return along < 1 ? mix(light, middle, along) : mix(middle, dark, along - 1);
}

// A saved picture would otherwise be transparent.
const whitePaper = {
  beforeDraw({ctx, width, height}) {
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, width, height);
  },
};

// Whiskers for each point's interval, and for a lone point a bar over the range that the undecided allow.
const intervals = {
  beforeDatasetDraw(chart, {index, meta}) {
    const {ctx, scales} = chart;
    const {data, borderColor, showLine} = chart.data.datasets[index];
    ctx.save();
    Object.assign(ctx, {strokeStyle: borderColor, fillStyle: `${borderColor}55`, lineWidth: 1.25});
    ctx.beginPath();
    data.forEach((point, i) => {
      if (point.low === point.high) return;
      const x = meta.data[i].x;
      const [low, high, least, most] = [point.low, point.high, point.least, point.most].map((y) => scales.y.getPixelForValue(y));
      if (!showLine || data.length === 1) ctx.fillRect(x - 6, most, 12, least - most);
      ctx.moveTo(x, low);
      ctx.lineTo(x, high);
      for (const y of [low, high]) {
        ctx.moveTo(x - 4, y);
        ctx.lineTo(x + 4, y);
      }
    });
    ctx.stroke();
    ctx.restore();
  },
};

function series(label, colour, place, data, more = {}) {
  return {
    label, data, borderColor: colour, backgroundColor: colour, borderWidth: 2.25, clip: 8,
    pointStyle: MARKERS[place % MARKERS.length], pointRadius: 4.5, ...more,
  };
}

// Where instances are undecided, a line is two: the least and the most that they allow.
function rangeSeries(label, colour, place, points, more) {
  const pointBackgroundColor = ({raw}) => (raw && raw.undecided ? "white" : colour);
  const edge = (end, rest) =>
    series(label, colour, place, points.map((point) => ({...point, y: point[end]})), {pointBackgroundColor, ...more, ...rest});
  if (points.every(({least, most}) => least === most)) return [edge("least")];
  return [edge("least"), edge("most", {isUpperEdge: true, fill: more.showLine && "-1", backgroundColor: `${colour}22`})];
}

function draw(holder, {type = "line", title, subtitle, datasets, x, y, legend, format = percent}) {
  if (datasets.every(({data}) => data.length === 0)) return;
  const figure = add(holder, "figure");
  const canvas = add(add(figure, "div"), "canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const value = ({y: only, least = only, most = only}) =>
    [...new Set([least, most])].map((end) => format(rounded(end, 6))).join(" to ");
  const chart = new Chart(canvas, {
    type,
    data: {datasets},
    plugins: [whitePaper, intervals],
    options: {
      layout: {padding: {left: 4, right: 12}},
      scales: {x, y: {ticks: {callback: format, maxTicksLimit: 7}, ...y}},
      plugins: {
        title: {display: true, text: wrapped(title, 46), align: "start", font: {size: 16}, padding: {top: 6, bottom: 2}},
        subtitle: {display: true, text: subtitle.flatMap((line) => wrapped(line, 66)), align: "start", color: "#5b6675", font: {size: 12}, padding: {bottom: 14}},
        legend: {
          display: legend, position: "bottom", onClick: null,
          labels: {usePointStyle: true, boxHeight: 8, filter: ({datasetIndex}) => !datasets[datasetIndex].isUpperEdge},
        },
        tooltip: {callbacks: {label: ({dataset, raw}) => `${dataset.label}: ${value(raw)}`}},
      },
    },
  });
  add(figure, "button", {textContent: "Save as PNG"}).onclick = () =>
    Object.assign(document.createElement("a"), {href: chart.toBase64Image(), download: "plot.png"}).click();
}

// A canvas does not break lines by itself.
const wrapped = (text, width) => text.match(new RegExp(`.{1,${width}}(?:[ ,]|$)|.{${width}}`, "g")) || [];

const pointsIn = (datasets) => datasets.flatMap(({data}) => data);

// Shares near 100% need a close look, but the axis never goes beyond it. `points` set its extent.
function valueAxis(text, isShare, points) {
  const suggestedMax = Math.max(...points.map(({high}) => high));
  if (!isShare) return {title: axisTitle(text), min: 0, suggestedMax};
  return {title: axisTitle(text), suggestedMin: Math.min(...points.map(({low}) => low)), max: 1};
}

function notes(about, isShare, datasets) {
  const undecided = isShare ? "Shaded: the range that undecided instances allow." : "Hollow: undecided instances are left out.";
  const points = pointsIn(datasets);
  const hasIntervals = points.some(({low, high, least, most}) => low < least || high > most);
  const withIntervals = about ? `${about}, with 95% intervals` : "With 95% intervals";
  return [
    hasIntervals ? withIntervals : about,
    points.some((point) => point.undecided) && undecided,
    points.some((point) => point.skipped) && "Instances that a solver skipped are left out of its share.",
  ].filter(Boolean);
}

function drawSolvers(holder, {name, solvers}) {
  const scored = solvers.flatMap(({name: solver, label, solved}, i) =>
    rangeSeries(label, colourOf(solver), i, solved ? [{x: label, ...solved}] : [], {pointRadius: 6, showLine: false}));
  if (solvers.length > 1) {
    draw(holder, {
      title: "Solvable instances solved",
      subtitle: notes(name, true, scored),
      datasets: scored,
      x: {type: "category", labels: solvers.map(({label}) => label), offset: true, grid: {display: false}},
      y: valueAxis("solved", true, pointsIn(scored)),
      legend: false,
    });
  }
  const times = solvers.flatMap((solver) => solver.times.map(({x}) => x));
  const decades = [Math.floor(Math.log10(Math.min(...times))), Math.ceil(Math.log10(Math.max(...times)) + 1e-9)];
  // Two of the user's solvers may have one colour, and these lines have no markers.
  const dashes = (i) => (solvers.slice(0, i).some((other) => colourOf(other.name) === colourOf(solvers[i].name)) ? [2 + i, 3] : []);
  draw(holder, {
    title: "Time for an instance",
    subtitle: [`${name}, whatever the outcome`],
    datasets: solvers.map((solver, i) => series(solver.label, colourOf(solver.name), i, solver.times, {pointRadius: 0, borderDash: dashes(i)})),
    x: {
      type: "logarithmic", min: 10 ** decades[0], max: 10 ** decades[1], title: axisTitle("time"),
      ticks: {callback: duration, maxRotation: 0},
      afterBuildTicks(axis) {
        axis.ticks = Array.from({length: decades[1] - decades[0] + 1}, (_, i) => ({value: 10 ** (decades[0] + i)}));
      },
    },
    y: {min: 0, max: 1, title: axisTitle("finished by then")},
    legend: true,
  });
}

// Returns the axis, and where each value as it was written lies on it.
function sweepAxis({key, lines}) {
  const written = [...new Set(lines.flatMap(({members}) => members.map(({x}) => x)))];
  const unit = written.every((text) => text.endsWith("%")) ? "%" : "";
  const numberOf = (text) => Number(text.slice(0, text.length - unit.length).replace(/_/g, ""));
  const values = written.map(numberOf).sort((a, b) => a - b);
  if (!values.every(Number.isFinite)) {
    return {numeric: false, placeOf: (text) => text, axis: () => ({type: "category", labels: [...written], offset: true, title: axisTitle(key)})};
  }
  const [min, max] = [values[0], values[values.length - 1]];
  const wide = min > 0 && max / min >= 50;
  const axis = () => ({
    type: wide ? "logarithmic" : "linear", min, max, title: axisTitle(key),
    ticks: {maxRotation: 0, callback: (value) => plain(value) + unit},
    afterBuildTicks(scale) {
      if (wide || values.length <= 12) scale.ticks = values.map((value) => ({value}));
    },
  });
  return {numeric: true, placeOf: numberOf, axis};
}

function drawSweep(holder, {layout, figures, families, solvers, compares}) {
  const {numeric, placeOf, axis} = sweepAxis(layout);
  const line = (label, colour, place, members, pick) => {
    const points = members.filter(({family}) => pick(families[family])).map(({family, x}) => ({x: placeOf(x), ...pick(families[family])}));
    return rangeSeries(label, colour, place, numeric ? points.sort((a, b) => a.x - b.x) : points, {showLine: numeric});
  };
  const several = layout.lines.length > 1;
  const eachLine = (name, ramp, pick) =>
    layout.lines.flatMap(({label, members}, i) => line(label || name, shade(ramp, i, layout.lines.length), i, members, pick));
  const plot = (title, name, isShare, datasets, legend, extent = datasets) =>
    draw(holder, {
      title, subtitle: notes(layout.common, isShare, datasets), datasets, legend, format: isShare ? percent : plain,
      x: axis(), y: valueAxis(name, isShare, pointsIn(extent)),
    });
  figures.forEach(({name, title, isShare}, i) =>
    plot(title, isShare ? name : `${name} (mean)`, isShare, eachLine(name, several ? FAMILY_RAMP : rampOf(INK), (family) => family.figures[i]), several));
  if (!compares) return;
  if (!several) {
    const together = solvers.flatMap(({name, label}, i) => line(label, colourOf(name), i, layout.lines[0].members, (family) => family.solved[i]));
    plot("Solvable instances solved", "solved", true, together, true);
    return;
  }
  const bySolver = solvers.map(({name, label}, i) => eachLine(label, rampOf(colourOf(name)), (family) => family.solved[i]));
  solvers.forEach(({label}, i) => plot(`Solvable instances solved by ${label}`, "solved", true, bySolver[i], true, bySolver.flat()));
}

function drawDistributions(holder, {name: campaign, figures, distributions}) {
  for (const {name, bars, undecided} of distributions) {
    draw(holder, {
      type: "bar", title: figures.find((figure) => figure.name === name).title, legend: false, format: plain,
      subtitle: [undecided > 0 ? `${campaign}, without ${plain(undecided)} undecided instances` : campaign],
      datasets: [{label: "instances", data: bars, backgroundColor: "#4a6491", maxBarThickness: 48}],
      x: {type: "linear", offset: true, ticks: {precision: 0}, grid: {display: false}, title: axisTitle(name)},
      y: {min: 0, title: axisTitle("instances"), ticks: {precision: 0, maxTicksLimit: 7}},
    });
  }
}

const overflows = (holder) => holder.scrollWidth > holder.clientWidth;

// Deals the table's columns out over as many copies of it as it takes. Each repeats the labels.
function splitTable(holder, whole) {
  const columns = [...whole.rows[0].cells].filter((cell) => !cell.matches(".label")).map((cell) => cell.cellIndex);
  const show = (part, column, shown) => [...part.rows].forEach((row) => Object.assign(row.cells[column], {hidden: !shown}));
  const newPart = () => {
    const part = holder.appendChild(Object.assign(whole.cloneNode(true), {hidden: false}));
    columns.forEach((column) => show(part, column, false));
    return part;
  };
  whole.hidden = true;
  let part = newPart();
  for (const column of columns) {
    show(part, column, true);
    if (column === columns[0] || !overflows(holder)) continue;
    show(part, column, false);
    part = newPart();
    show(part, column, true);
  }
}

// A table that is too wide for the window first has its cells wrapped, and is then continued below.
function fitTables() {
  for (const holder of document.querySelectorAll(".table")) {
    const whole = Object.assign(holder.firstElementChild, {hidden: false});
    holder.replaceChildren(whole);
    holder.classList.remove("tight");
    holder.classList.toggle("tight", overflows(holder));
    if (overflows(holder)) splitTable(holder, whole);
  }
}

function offerToCopy(details) {
  const button = Object.assign(document.createElement("button"), {textContent: "Copy as LaTeX", className: "copy"});
  details.before(button);
  button.onclick = () => {
    details.open = true;
    // The clipboard's newer interface is closed to a page that is served without TLS.
    getSelection().selectAllChildren(details.querySelector("pre"));
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected below";
  };
}

for (const section of document.querySelectorAll("section[data-charts]")) {
  const campaign = JSON.parse(section.dataset.charts);
  drawSolvers(section.querySelector(".charts.solvers"), campaign);
  (campaign.families.length > 1 ? drawSweep : drawDistributions)(section.querySelector(".charts.families"), campaign);
}
document.querySelectorAll("details.latex").forEach(offerToCopy);
fitTables();
addEventListener("resize", fitTables);
document.body.dataset.drawn = Object.keys(Chart.instances).length;
