// Draws each figure from the JSON inside it, which Chart.java writes.
'use strict';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#7a5195', '#8c6d31', '#8a8f94',
  '#b2182b', '#6a9a00', '#00798c'];
const MOST_DECADE_TICKS = 10;

const colour = number => COLOURS[number % COLOURS.length];

function number(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

// The library's own ticks crowd a log axis of many decades, and fall on odd values.
function logTicks(scale) {
  const low = Math.floor(Math.log10(scale.min));
  const high = Math.ceil(Math.log10(scale.max));
  const stride = Math.ceil((high - low) / MOST_DECADE_TICKS) || 1;
  const leads = high - low <= 3 ? [1, 2, 5] : [1];
  scale.ticks = [];
  for (let decade = Math.ceil(low / stride) * stride; decade <= high; decade += stride) {
    for (const lead of leads) {
      const value = Number(`${lead}e${decade}`);
      if (value >= scale.min && value <= scale.max) {
        scale.ticks.push({value});
      }
    }
  }
}

function axis(spec, values, tight) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const scale = {title: {display: true, text: spec.label}, ticks: {callback: value => number(value, 12), includeBounds: false}};
  if (spec.logarithmic) {
    const margin = tight && high > low ? 1 : 1.5;
    return {...scale, type: 'logarithmic', min: low / margin, max: high * margin, afterBuildTicks: logTicks};
  }
  return tight && high > low ? {...scale, type: 'linear', min: low, max: high} : {...scale, type: 'linear'};
}

function dataset(series) {
  const lined = ['LINE', 'DASHED', 'DOTTED_LINE'].includes(series.style);
  return {
    label: series.label,
    shape: series.style,
    data: series.points.map(([x, y]) => ({x, y})),
    borderColor: colour(series.colour),
    backgroundColor: colour(series.colour) + (series.style === 'BOXES' ? '55' : ''),
    showLine: lined,
    borderWidth: series.style === 'LINE' ? 2 : 1.3,
    borderDash: series.style === 'DASHED' ? [5, 4] : [],
    pointStyle: series.style === 'BARS' ? 'line' : 'circle',
    pointRadius: {DOTS: 2.5, DOTTED_LINE: 2.5, BARS: 6}[series.style] ?? 0,
  };
}

// Bars and boxes take two points each.
function drawPairs(chart) {
  const context = chart.ctx;
  chart.data.datasets.forEach((set, index) => {
    if (!['BARS', 'BOXES'].includes(set.shape) || !chart.isDatasetVisible(index)) {
      return;
    }
    const points = chart.getDatasetMeta(index).data;
    context.save();
    context.strokeStyle = set.borderColor;
    context.fillStyle = set.backgroundColor;
    for (let i = 0; i < points.length; i += 2) {
      context.beginPath();
      context.rect(points[i].x, points[i].y, points[i + 1].x - points[i].x, points[i + 1].y - points[i].y);
      context.fill();
      context.stroke();
    }
    context.restore();
  });
}

// Each label gets a line of its own, on the side where the curve is low if there is room.
function drawMarks(chart, marks) {
  const {ctx: context, chartArea: area} = chart;
  context.save();
  context.font = `12px ${Chart.defaults.font.family}`;
  context.setLineDash([4, 3]);
  const placed = marks.map(mark => ({...mark, at: chart.scales.x.getPixelForValue(mark.x)}));
  const fits = (mark, side) => side * ((side > 0 ? area.right : area.left) - mark.at) > context.measureText(mark.label).width + 10;
  const curve = chart.data.datasets[0].data;
  const low = curve.length > 1 && curve.at(-1).y < curve[0].y ? 1 : -1;
  const usual = placed.every(mark => fits(mark, low)) ? low : -low;
  placed.sort((a, b) => usual * (a.at - b.at));
  placed.forEach((mark, row) => {
    const y = area.top + 16 + 17 * row;
    context.strokeStyle = context.fillStyle = colour(mark.colour);
    context.beginPath();
    context.moveTo(mark.at, y - 12);
    context.lineTo(mark.at, area.bottom);
    context.stroke();
    const side = fits(mark, usual) ? usual : -usual;
    context.textAlign = side > 0 ? 'left' : 'right';
    context.fillText(mark.label, mark.at + 5 * side, y);
  });
  context.restore();
}

function draw(figure) {
  const spec = JSON.parse(figure.querySelector('script').textContent);
  const points = spec.series.flatMap(series => series.points);
  const dotted = spec.series.some(series => series.style.startsWith('DOT'));
  const boxed = spec.series.some(series => series.style === 'BOXES');
  figure.classList.toggle('boxes', boxed);
  new Chart(figure.querySelector('canvas'), {
    type: 'scatter',
    data: {datasets: spec.series.map(dataset)},
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: {mode: 'nearest', intersect: false},
      scales: {
        x: axis(spec.x, [...points.map(point => point[0]), ...spec.marks.map(mark => mark.x)], !dotted),
        y: axis(spec.y, points.map(point => point[1]), boxed),
      },
      plugins: {
        legend: {display: spec.series.length > 1, position: 'bottom', labels: {boxWidth: 14, boxHeight: 8}},
        tooltip: {callbacks: {label: item => `${item.dataset.label}: ${number(item.parsed.x, 6)}, ${number(item.parsed.y, 4)}`}},
      },
    },
    plugins: [{id: 'shapes', afterDatasetsDraw: chart => {
      drawPairs(chart);
      drawMarks(chart, spec.marks);
    }}],
  });
}

Chart.defaults.color = '#1d232a';
document.querySelectorAll('figure').forEach(draw);
