// Playback, selection and the controls. Names reach the page only as text, never as markup.
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
const playLabel = byId('play').textContent;
const hint = byId('why').textContent;
const isPressed = id => byId(id).getAttribute('aria-pressed') === 'true';
const press = (id, pressed) => byId(id).setAttribute('aria-pressed', pressed);
const lastEventWhere = test => plan.stops.filter(test).pop() ?? 0;
let frame = 0;

function seek(time) {
  state.time = Math.min(Math.max(time, 0), plan.end);
  byId('time').value = state.time;
  byId('clock').textContent = formatMoment(Math.floor(state.time));
  const x = xOf(state.time);
  if (x < sight.names - 1 || x > sight.width) byId('scroller').scrollLeft += x - sight.names - 20;
  paintCursor();
  paintFloor();
}

function pause() {
  cancelAnimationFrame(frame);
  frame = 0;
  byId('play').textContent = playLabel;
}

function play() {
  if (plan.end === 0) return;
  let progress = state.time < plan.end ? state.time : plan.begin;
  let before = null;
  const advance = now => {
    progress += (now - (before ?? now)) / 1000 * plan.stepsPerSecond * byId('speed').value;
    before = now;
    seek(reducedMotion.matches ? lastEventWhere(time => time <= progress) : progress);
    if (progress >= plan.end && !isPressed('loop')) return pause();
    if (progress >= plan.end) progress = plan.begin;
    frame = requestAnimationFrame(advance);
  };
  byId('play').textContent = plan.pause;
  frame = requestAnimationFrame(advance);
}

function jump(time) {
  pause();
  seek(time);
}

function repaint() {
  paintChart();
  paintFloor();
}

function explain(title, reasons) {
  const heading = document.createElement('b');
  heading.textContent = title;
  byId('why').replaceChildren(title ? heading : hint);
  reasons.forEach(([text, task], index) => {
    const part = document.createElement(task >= 0 ? 'a' : 'span');
    part.textContent = text;
    if (task >= 0) {
      part.href = '#';
      part.onclick = event => {
        event.preventDefault();
        select(tasks[task].job, task);
      };
    }
    byId('why').append(index === 0 ? ': ' : '. ', part);
  });
}

function lightChain(last) {
  state.isChain = true;
  state.links = [];
  for (let task = last; task >= 0; task = tasks[task].cause) {
    state.lit.push(task);
    if (tasks[task].cause >= 0) state.links.push([tasks[task].cause, task]);
  }
}

// Either may be -1.
function select(job, task) {
  Object.assign(state, {job, task, lit: null, links: [], isChain: false});
  press('critical', false);
  if (job < 0) {
    explain('', []);
    return repaint();
  }
  const own = plan.jobs[job];
  state.lit = [...tasks.keys()].filter(t => tasks[t].job === job);
  state.links = state.lit.map(t => [tasks[t].input, t]).filter(([from]) => from >= 0);
  if (task < 0 && isLate(own)) lightChain(own.last);
  if (task >= 0) explain(tasks[task].title, tasks[task].reasons);
  else explain(own.name, own.reasons);
  if (own.last >= 0) revealTask(task >= 0 ? task : own.last);
  repaint();
}

function toggleCriticalPath() {
  const shown = !isPressed('critical');
  select(-1, -1);
  if (!shown) return;
  press('critical', true);
  state.lit = [];
  lightChain(plan.reasons[0][1]);
  explain(byId('critical').textContent, plan.reasons);
  repaint();
}

function showRows(rows) {
  state.rows = rows;
  press('by-resource', rows === 'byResource');
  press('by-job', rows === 'byJob');
  [...byId('legend').children].forEach((item, s) => item.hidden = !(plan[rows].samples >> s & 1));
  repaint();
}

function zoom(factor, x = sight.width / 2) {
  const time = timeAt(x);
  state.zoom = Math.min(Math.max(state.zoom * factor, 1), 500);
  layOutChart();
  byId('scroller').scrollLeft = (time - sight.chart.start) * sight.scale - (x - sight.names);
  paintChart();
}

function sortTable(header) {
  const body = header.closest('table').tBodies[0];
  const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of header.parentNode.children) other.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const collator = new Intl.Collator(language, {numeric: true});
  const rows = [...body.rows].sort((first, second) => {
    const [a, b] = [first, second].map(row => row.cells[header.cellIndex]);
    return sign * ((a.dataset.v ?? -1) - (b.dataset.v ?? -1) ||
      collator.compare(a.textContent, b.textContent));
  });
  for (const row of rows) body.append(row);
}

byId('time').max = plan.end;
byId('time').oninput = () => jump(Number(byId('time').value));
byId('play').onclick = () => frame ? pause() : play();
byId('back').onclick = () => jump(lastEventWhere(time => time < state.time));
byId('forward').onclick = () => jump(plan.stops.find(time => time > state.time) ?? plan.end);
byId('loop').onclick = () => press('loop', !isPressed('loop'));
byId('critical').onclick = toggleCriticalPath;
byId('by-resource').hidden = byId('by-job').hidden = !plan.byResource;
byId('by-resource').onclick = () => showRows('byResource');
byId('by-job').onclick = () => showRows('byJob');
byId('zoom-in').onclick = () => zoom(1.6);
byId('zoom-out').onclick = () => zoom(1 / 1.6);
byId('scroller').onscroll = paintChart;
byId('chart').addEventListener('wheel', event => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.offsetX);
}, {passive: false});
byId('chart').onclick = ({offsetX: x, offsetY: y}) => {
  const {row, bar} = pickOnChart(x, y);
  if (y < AXIS) jump(timeAt(x));
  else if (bar) select(bar.job, bar.task);
  else select(row && x < sight.names ? row.job : -1, -1);
};
byId('chart').onmousemove = ({offsetX: x, offsetY: y}) => {
  const {row, bar} = pickOnChart(x, y);
  const task = bar && tasks[bar.task];
  const lines = !bar ? [x < sight.names && row?.name] : [task?.title ?? plan.jobs[bar.job].name,
    `${formatMoment(bar.start)} – ${formatMoment(bar.end)}`, task?.reasons[0]?.[0], task?.notes];
  byId('chart').title = lines.filter(Boolean).join('\n');
};
if (plan.floor) {
  byId('floor').onclick = event => select(pickOnFloor(event.offsetX, event.offsetY), -1);
  byId('floor').onmousemove = event => {
    byId('floor').title = plan.jobs[pickOnFloor(event.offsetX, event.offsetY)]?.name ?? '';
  };
}
document.addEventListener('click', ({target}) => {
  const {job, task} = target.closest('tr')?.dataset ?? {};
  if (target.closest('th')) sortTable(target.closest('th'));
  if (job === undefined && task === undefined) return;
  select(task === undefined ? Number(job) : tasks[task].job, Number(task ?? -1));
  byId('why').scrollIntoView({block: 'nearest'});
});
document.addEventListener('keydown', event => {
  const control = {' ': 'play', ',': 'back', '.': 'forward'}[event.key];
  if (event.key === 'Escape') select(-1, -1);
  if (!control || (event.key === ' ' && event.target.matches('button, summary, select'))) return;
  event.preventDefault();
  byId(control).click();
});
addEventListener('resize', repaint);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', repaint);
showRows(state.rows);
seek(plan.begin);
