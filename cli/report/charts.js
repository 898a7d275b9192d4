// Draws each campaign's plots from its section's data-charts attribute (chart_data.cc).
"use strict";

// Okabe and Ito's palette, which survives colour blindness; markers differ too, for print.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
const MARKERS = ["circle", "triangle", "rect", "rectRot", "star", "crossRot", "cross"];
const INK = "#1c2430";

Object.assign(Chart.defaults, {animation: false, color: INK, devicePixelRatio: 3, maintainAspectRatio: false});
Object.assign(Chart.defaults.font, {family: "system-ui, sans-serif", size: 14});
Chart.defaults.scale.grid.color = "#e9edf1";

const percent = (share) => `${Number((100 * share).toPrecision(10))}%`;

function duration(seconds) {
  const units = [[1, "s"], [1e-3, "ms"], [1e-6, "µs"], [1e-9, "ns"]];
  const [size, name] = units.find(([least]) => seconds >= 0.999 * least) ?? units.at(-1);
  return `${Number((seconds / size).toPrecision(3))} ${name}`;
}

// A saved picture would otherwise be transparent.
const whitePaper = {
  beforeDraw({ctx, width, height}) {
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, width, height);
  },
};

// Whiskers for points that have `low` and `high`.
const intervals = {
  beforeDatasetDraw(chart, {index, meta}) {
    const {ctx, scales} = chart;
    const {data, borderColor} = chart.data.datasets[index];
    ctx.save();
    Object.assign(ctx, {strokeStyle: borderColor, lineWidth: 1.25});
    ctx.beginPath();
    data.forEach((point, i) => {
      if (point.low === undefined) return;
      const x = meta.data[i].x;
      const ends = [point.low, point.high].map((share) => scales.y.getPixelForValue(share));
      ctx.moveTo(x, ends[0]);
      ctx.lineTo(x, ends[1]);
      for (const y of ends) {
        ctx.moveTo(x - 4, y);
        ctx.lineTo(x + 4, y);
      }
    });
    ctx.stroke();
    ctx.restore();
  },
};

function series(label, place, data, more = {}) {
  const colour = COLOURS[place % COLOURS.length];
  return {
    label, data, borderColor: colour, backgroundColor: colour, borderWidth: 2.25, clip: 8,
    pointStyle: MARKERS[place % MARKERS.length], pointRadius: 4.5, ...more,
  };
}

function draw(holder, {title, subtitle, datasets, x, y, legend}) {
  if (datasets.every(({data}) => data.length === 0)) return;
  const figure = holder.appendChild(document.createElement("figure"));
  const canvas = figure.appendChild(document.createElement("div")).appendChild(document.createElement("canvas"));
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  const chart = new Chart(canvas, {
    type: "line",
    data: {datasets},
    plugins: [whitePaper, intervals],
    options: {
      layout: {padding: {left: 4, right: 12}},
      scales: {x, y: {ticks: {callback: percent, maxTicksLimit: 7}, ...y}},
      plugins: {
        title: {display: true, text: title, align: "start", font: {size: 16}, padding: {top: 6, bottom: 2}},
        subtitle: {display: true, text: subtitle, align: "start", color: "#5b6675", font: {size: 12}, padding: {bottom: 14}},
        legend: {display: legend, position: "bottom", labels: {usePointStyle: true, boxHeight: 8}},
        tooltip: {callbacks: {label: ({dataset, raw}) => `${dataset.label}: ${percent(Number(raw.y.toPrecision(6)))}`}},
      },
    },
  });
  const button = figure.appendChild(document.createElement("button"));
  button.textContent = "Save as PNG";
  button.onclick = () =>
    Object.assign(document.createElement("a"), {href: chart.toBase64Image(), download: "plot.png"}).click();
}

const axisTitle = (text) => ({display: true, text});
const pointOf = (x, share) => (share ? [{x, y: share.value, low: share.low, high: share.high}] : []);

// Shares near 100% need a close look, but the axis never goes beyond it.
function shareAxis(text, datasets) {
  const points = datasets.flatMap(({data}) => data);
  return {
    title: axisTitle(text),
    suggestedMin: Math.min(...points.map(({low}) => low)),
    max: 1,
  };
}

function drawSolvers(holder, {name, solvers}) {
  const scored = solvers.map((solver, i) => series(solver.name, i, pointOf(solver.name, solver.solved), {pointRadius: 6}));
  if (solvers.length > 1) {
    draw(holder, {
      title: "Solvable instances solved",
      subtitle: `${name}, with 95% intervals`,
      datasets: scored,
      x: {type: "category", labels: solvers.map((solver) => solver.name), offset: true, grid: {display: false}},
      y: shareAxis("solved", scored),
      legend: false,
    });
  }
  const times = solvers.flatMap((solver) => solver.times.map(({x}) => x));
  const decades = [Math.floor(Math.log10(Math.min(...times))), Math.ceil(Math.log10(Math.max(...times)) + 1e-9)];
  draw(holder, {
    title: "Time for an instance",
    subtitle: `${name}, whatever the outcome`,
    datasets: solvers.map((solver, i) => series(solver.name, i, solver.times, {pointRadius: 0})),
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

// The key with the most values goes along the axis, and each setting of the others gets its own
// plots. Families that are no sweep stand side by side.
function sweepsOf({keys, families}) {
  const variety = (key) => new Set(key.values).size;
  const along = keys.filter((key) => !key.values.includes("")).sort((a, b) => variety(b) - variety(a))[0];
  const groups = new Map();
  families.forEach((family, i) => {
    const settings = family.spec.split(/[:,]/).filter((part) => part !== `${along?.name}=${along?.values[i]}`);
    const rest = settings.length > 1 ? `${settings[0]}:${settings.slice(1).join(",")}` : settings[0];
    groups.set(rest, [...(groups.get(rest) ?? []), {...family, x: along?.values[i]}]);
  });
  if (along && [...groups.values()].every((members) => members.length > 1)) {
    return [...groups].map(([rest, members]) => ({key: along.name, rest, members}));
  }
  return [{key: "family", rest: "each family", members: families.map((family) => ({...family, x: family.spec}))}];
}

function sweepAxis(key, members) {
  const values = members.map(({x}) => x);
  if (!values.every(Number.isFinite)) return {type: "category", labels: values, offset: true, title: axisTitle(key)};
  const [min, max] = [values[0], values.at(-1)];
  const wide = min > 0 && max / min >= 50;
  return {
    type: wide ? "logarithmic" : "linear", min, max, title: axisTitle(key),
    ticks: {maxRotation: 0, callback: (value) => value.toLocaleString("en")},
    afterBuildTicks(axis) {
      if (wide || values.length <= 12) axis.ticks = values.map((value) => ({value}));
    },
  };
}

function drawSweep(holder, solvers, {key, rest, members}) {
  const numeric = members.every(({x}) => Number.isFinite(Number(x)));
  if (numeric) members = members.map((member) => ({...member, x: Number(member.x)})).sort((a, b) => a.x - b.x);
  const line = (label, place, shareOf, more) =>
    series(label, place, members.flatMap((member) => pointOf(member.x, shareOf(member))), {showLine: numeric, ...more});
  const plot = (title, measure, datasets, legend) =>
    draw(holder, {
      title, subtitle: `${rest}, with 95% intervals`, datasets, legend,
      x: sweepAxis(key, members), y: shareAxis(measure, datasets),
    });
  plot("Instances with a stable matching", "solvable",
       [line("solvable", 0, (member) => member.solvable, {borderColor: INK, backgroundColor: INK})], false);
  if (solvers.length === 1 && solvers[0].name === "auto") return;
  plot("Solvable instances solved", "solved",
       solvers.map((solver, i) => line(solver.name, i, (member) => member.solved[i])), true);
}

for (const section of document.querySelectorAll("section[data-charts]")) {
  const campaign = JSON.parse(section.dataset.charts);
  drawSolvers(section.querySelector(".charts.solvers"), campaign);
  if (campaign.families.length === 1) continue;
  for (const sweep of sweepsOf(campaign)) drawSweep(section.querySelector(".charts.families"), campaign.solvers, sweep);
}
document.body.dataset.drawn = Object.keys(Chart.instances).length;
