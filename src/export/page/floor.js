// The plant's floor, with each vehicle where it is at the shown time.
let vehiclesShown = [];

function locateVehicle(vehicle) {
  const stations = plan.floor.stations;
  const leg = vehicle.legs.filter(([start]) => start < state.time).pop();
  if (!leg) return {at: stations[vehicle.home].at};
  const [start, end, from, to, pauses] = leg;
  const workUntil = time => time - start - sumShades(pausesBetween(pauses, start, time));
  const share = state.time < end ? workUntil(state.time) / (workUntil(end) || 1) : 1;
  const step = Math.floor(state.time);
  return {
    at: stations[from].at.map((value, axis) => value + (stations[to].at[axis] - value) * share),
    isPaused: sumShades(pausesBetween(pauses, step, step + 1)) > 0.5,
  };
}

function paintFloor() {
  const floor = plan.floor;
  if (!floor) return;
  const colors = readColors();
  const width = byId('scroller').clientWidth;
  const scale =
    Math.min(width / floor.size[0], 0.55 * innerHeight / floor.size[1], 190 / floor.spacing);
  const context = prepareCanvas(byId('floor'), width, Math.ceil(floor.size[1] * scale));
  const spacing = floor.spacing * scale;
  const radius = Math.min(Math.max(Math.min(0.46 * spacing, 7 + 0.14 * spacing), 3), 26);
  const place = ([x, y]) => [(x - floor.corner[0] - floor.size[0] / 2) * scale + width / 2,
    (y - floor.corner[1]) * scale];
  const spots = floor.stations.map(station => place(station.at));
  const square = ([x, y], half) => [x - half, y - half, 2 * half, 2 * half];

  context.strokeStyle = colors.faint;
  context.lineWidth = Math.max(0.6 * radius, 2);
  context.stroke(new Path2D(floor.lanes.map(([a, b]) => `M${spots[a]}L${spots[b]}`).join('')));
  context.font = fontOf(12);
  spots.forEach(([x, y], s) => {
    context.fillStyle = colors.line;
    context.fillRect(...square([x, y], 0.6 * radius));
    context.fillStyle = colors.dim;
    if (spacing >= 56) context.fillText(floor.stations[s].name, x + 0.6 * radius, y + radius + 9);
    const step = Math.floor(state.time);
    if (sumShades(shadesBetween(floor.stations[s].closed, step, step + 1)) > 0.5) {
      const [left, top, side] = square([x, y], 0.6 * radius);
      Object.assign(context, {strokeStyle: colors.ink, lineWidth: 2});
      context.stroke(new Path2D(`M${left} ${top}l${side} ${side}m0 ${-side}l${-side} ${side}`));
    }
  });

  const lookOf = vehicle => plan.jobs[vehicle.job] ?? {color: '#77767b', ink: '#fff', mark: ''};
  const opacityOf = vehicle => state.job < 0 || state.job === vehicle.job ? 1 : 0.4;
  for (const vehicle of floor.vehicles) {
    context.globalAlpha = opacityOf(vehicle);
    context.strokeStyle = lookOf(vehicle).color;
    context.lineWidth = 2;
    if (vehicle.goal >= 0) context.strokeRect(...square(spots[vehicle.goal], radius + 1));
    if (state.job < 0 || state.job !== vehicle.job) continue;
    context.lineWidth = 4;
    const route = [vehicle.home, ...vehicle.legs.map(leg => leg[3])];
    context.stroke(new Path2D(`M${route.map(spot => spots[spot]).join('L')}`));
  }
  context.textAlign = 'center';
  context.font = fontOf(Math.min(radius, 15), 700);
  vehiclesShown = floor.vehicles
    .filter(vehicle => vehicle.appears <= state.time && !(state.time > vehicle.vanishes))
    .map(vehicle => ({vehicle, radius, ...locateVehicle(vehicle)}))
    .map(shown => ({...shown, at: place(shown.at)}));
  for (const {vehicle, isPaused, at: [x, y]} of vehiclesShown) {
    context.globalAlpha = opacityOf(vehicle);
    context.fillStyle = lookOf(vehicle).color;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    context.fillStyle = context.globalAlpha < 1 ? colors.ink : lookOf(vehicle).ink;
    context.globalAlpha = 1;
    if (radius >= 6) context.fillText(lookOf(vehicle).mark, x, y + 1);
    context.fillStyle = colors.ink;
    if (isPaused) [-8, -3].forEach(dx => context.fillRect(x - radius + dx, y - radius - 4, 3, 10));
  }
}

// The job of the vehicle at a point of the canvas, or -1.
function pickOnFloor(x, y) {
  const found = vehiclesShown.find(({at, radius}) => Math.hypot(at[0] - x, at[1] - y) <= radius + 2);
  return found ? found.vehicle.job : -1;
}

