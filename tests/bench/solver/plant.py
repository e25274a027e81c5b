"""A plant as data, and its net.

A plant is machines (with changeovers by family), pools of people, buffers, stock and jobs. The
peers solve this data and answer in the net's firings, so that one checker judges all.
"""

from dataclasses import dataclass, field

from netfile import Net


@dataclass
class Op:
    options: list  # (machine, duration)
    crew: str = None  # a pool that is needed throughout
    load: int = 0  # steps of loading by an Operator, with the machine held
    stock: tuple = None  # (place, count) used up
    buffer: str = None  # a slot is taken here at the start, and freed when the next step ends
    pauses: bool = True  # matters only with working hours


@dataclass
class Job:
    name: str
    ops: list
    family: int = 0
    release: int = 0
    due: int = None
    weight: int = 1
    parts: list = field(default_factory=list)  # jobs that must be done first


@dataclass
class Plant:
    name: str
    objective: str
    jobs: list
    # Tokens of machines, pools, buffers and stock. A machine that is not named has one.
    counts: dict = field(default_factory=dict)
    changeovers: dict = field(default_factory=dict)  # machine: matrix; each starts in family 0
    setter: str = None
    deliveries: list = field(default_factory=list)  # (place, time, count)
    calendars: list = field(default_factory=list)  # as in the net file
    hours: dict = field(default_factory=dict)  # machine or pool: its calendar and exceptions

    def machines(self):
        return sorted({m for j in self.jobs for op in j.ops for m, _ in op.options})


def to_net(plant):
    n = Net(plant.name, plant.objective)
    for name, count in plant.counts.items():
        n.place(name, count)
    if plant.changeovers:
        n.entity("Changeovers", weight=0)
    for m in plant.machines():
        matrix = plant.changeovers.get(m)
        if not matrix and m not in plant.counts:
            n.place(m, 1)
        for f in range(len(matrix or [])):
            n.place(f"{m}.F{f}", int(f == 0))
        for f, row in enumerate(matrix or []):
            for g, d in enumerate(row):
                if f != g:
                    n.step(
                        f"{m}.F{f}>F{g}",
                        d,
                        "Changeovers",
                        [f"{m}.F{f}"],
                        [f"{m}.F{g}"],
                        [plant.setter] * bool(plant.setter),
                    )
    for i, (place, time, count) in enumerate(plant.deliveries):
        e = n.entity(f"Lorry{i}", release=time, weight=0)
        n.step(f"{e}.unload", 1, e, [n.place(f"{e}.road", 1)], [place] * count)
    wanted = {p for j in plant.jobs for p in j.parts}
    for j in plant.jobs:
        fields = {k: v for k, v in (("release", j.release), ("due", j.due)) if v}
        e = n.entity(j.name, weight=j.weight, **fields)
        for k in range(len(j.ops) + 1):
            n.place(f"{e}.p{k}", int(k == 0), 1 if k == len(j.ops) and e not in wanted else None)
    for j in plant.jobs:
        e = j.name
        for k, op in enumerate(j.ops):
            takes = [f"{e}.p{k}"] + [f"{p}.p{len(job(plant, p).ops)}" for p in j.parts if k == 0]
            takes += [op.stock[0]] * op.stock[1] if op.stock else []
            takes += [op.buffer] * bool(op.buffer)
            gives = [f"{e}.p{k + 1}"] + [j.ops[k - 1].buffer] * bool(k and j.ops[k - 1].buffer)
            for m, d in op.options:
                state = f"{m}.F{j.family}" if m in plant.changeovers else m
                crew = [op.crew] * bool(op.crew)
                if op.load:
                    n.step(
                        f"{e}.load{k}.{m}",
                        op.load,
                        e,
                        takes + [state],
                        [n.place(f"{e}.on{k}.{m}")],
                        ["Operator"],
                    )
                    n.step(f"{e}.op{k}.{m}", d, e, [f"{e}.on{k}.{m}"], gives + [state], crew)
                else:
                    n.step(f"{e}.op{k}.{m}", d, e, takes, gives, [state] + crew)
                if plant.calendars and op.pauses:
                    n.d["transitions"][-1]["pauses"] = True
    if plant.calendars:
        n.d.update(
            version=2, time={"unit": "min", "origin": "2027-03-01T06:00"}, calendars=plant.calendars
        )
        for p in n.d["places"]:
            machine = p["id"].split(".F")[0]
            p.update(
                plant.hours.get(machine, {}),
                **({"resource": machine} if machine in plant.changeovers else {}),
            )
        for t in n.d["transitions"]:
            t.update({"pauses": True} if t["entity"] == "Changeovers" else {})
    return n.d


def job(plant, name):
    return next(j for j in plant.jobs if j.name == name)
