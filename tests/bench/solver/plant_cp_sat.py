"""The model of a generated plant that an expert would write for OR-Tools CP-SAT."""

from collections import defaultdict

from cp_sat import solve
from ortools.sat.python import cp_model


class Model:
    def __init__(self, plant):
        assert not plant.calendars, "there is no model of working hours"
        self.plant, self.model = plant, cp_model.CpModel()
        self.longest_change = max(
            (d for rows in plant.changeovers.values() for row in rows for d in row), default=0
        )
        self.horizon = max(
            [j.release for j in plant.jobs] + [t + 1 for _, t, _ in plant.deliveries]
        ) + sum(
            op.load + max(d for _, d in op.options) + self.longest_change
            for j in plant.jobs
            for op in j.ops
        )
        self.uses, self.visits, self.draws = (defaultdict(list) for _ in range(3))
        self.first, self.ends = {}, {}  # of each job
        self.firings = []  # transition, start, whether it is chosen
        for j in plant.jobs:
            self.add_job(j)
        for j in plant.jobs:
            for part in j.parts:
                self.model.add(self.first[j.name] >= self.ends[part])
        self.add_deliveries()
        for machine, rows in plant.changeovers.items():
            self.add_changeovers(machine, rows)
        self.add_resources()
        self.add_objective()

    def time(self, low=0):
        return self.model.new_int_var(low, self.horizon, "")

    def add_job(self, j):
        model = self.model
        last = None
        for k, op in enumerate(j.ops):
            start, end = self.time(j.release), self.time()
            length = model.new_int_var_from_domain(
                cp_model.Domain.from_values([d + op.load for _, d in op.options]), ""
            )
            whole = model.new_interval_var(start, length, end, "")
            self.first.setdefault(j.name, start)
            if last:
                model.add(start >= last[1])
                if j.ops[k - 1].buffer:
                    self.uses[j.ops[k - 1].buffer].append(
                        model.new_interval_var(last[0], self.time(), end, "")
                    )
            last = start, end
            chosen = [model.new_bool_var("") for _ in op.options]
            model.add_exactly_one(chosen)
            for (m, d), on in zip(op.options, chosen, strict=True):
                model.add(length == d + op.load).only_enforce_if(on)
                self.uses[m].append(
                    model.new_optional_fixed_size_interval_var(start, d + op.load, on, "")
                )
                self.visits[m].append((start, end, on, j.family))
                self.firings += [(f"{j.name}.load{k}.{m}", start, on)] * bool(op.load) + [
                    (f"{j.name}.op{k}.{m}", start + op.load, on)
                ]
            if op.load:
                self.uses["Operator"].append(model.new_fixed_size_interval_var(start, op.load, ""))
            if op.crew:
                self.uses[op.crew].append(whole)
            if op.stock:
                self.draws[op.stock[0]].append(
                    model.new_interval_var(
                        start, model.new_int_var(0, self.horizon + 1, ""), self.horizon + 1, ""
                    )
                )
                self.draws[op.stock[0], "count"].append(op.stock[1])
        self.ends[j.name] = last[1]

    def add_deliveries(self):
        model, plant = self.model, self.plant
        for place in {p for p, _, _ in plant.deliveries}:
            late = [(t + 1, n) for p, t, n in plant.deliveries if p == place]
            model.add_cumulative(
                self.draws[place] + [model.new_fixed_size_interval_var(0, t, "") for t, _ in late],
                self.draws[place, "count"] + [n for _, n in late],
                plant.counts[place] + sum(n for _, n in late),
            )
        self.firings += [
            (f"Lorry{i}.unload", t, True) for i, (_, t, _) in enumerate(plant.deliveries)
        ]

    def add_changeovers(self, m, rows):
        model, plant = self.model, self.plant
        arcs, tasks = [(0, 0, model.new_bool_var(""))], self.visits[m]
        for b, (start, _, on, g) in enumerate(tasks, 1):
            arcs += [(b, b, ~on), (b, 0, model.new_bool_var(""))]
            model.add_implication(on, ~arcs[0][2])
            if plant.setter:
                change, length = self.time(), model.new_int_var(0, self.longest_change, "")
                done = self.time()
                self.uses[plant.setter].append(
                    model.new_optional_interval_var(change, length, done, on, "")
                )
                model.add(done <= start)
            for a, (_, free, _, f) in enumerate([(0, 0, True, 0)] + tasks):
                if a != b:
                    arc = model.new_bool_var("")
                    arcs.append((a, b, arc))
                    model.add(start >= free + rows[f][g]).only_enforce_if(arc)
                    if plant.setter:
                        model.add(change >= free).only_enforce_if(arc)
                        model.add(length == rows[f][g]).only_enforce_if(arc)
                    if f != g:
                        self.firings.append(
                            (f"{m}.F{f}>F{g}", change if plant.setter else free, arc)
                        )
        model.add_circuit(arcs)

    def add_resources(self):
        model, plant = self.model, self.plant
        for place, intervals in self.uses.items():
            if plant.counts.get(place, 1) == 1 and place != plant.setter:
                model.add_no_overlap(intervals)
            else:
                model.add_cumulative(intervals, [1] * len(intervals), plant.counts[place])

    def add_objective(self):
        model, plant = self.model, self.plant
        if plant.objective == "makespan":
            cost = self.time()
            model.add_max_equality(cost, self.ends.values())
        else:
            cost = 0
            for j in plant.jobs:
                if j.due is not None:
                    late = self.time()
                    model.add(late >= self.ends[j.name] - j.due)
                    cost += j.weight * late
        model.minimize(cost)

    def solve(self, seconds, workers):
        return solve(self.model, self.firings, self.plant.objective, seconds, workers)
