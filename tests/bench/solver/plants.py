"""Generates plants that mix the modelling patterns of docs/patterns.md."""

import random

from plant import Job, Op, Plant


def matrix(r, families, low, high):
    """high <= 2 * low, so no detour is quicker than a direct change."""
    return [
        [0 if f == g else r.randint(low, high) for g in range(families)] for f in range(families)
    ]


def set_dues(r, jobs, span):
    for j in jobs:
        work = sum(min(d for _, d in op.options) + op.load for op in j.ops)
        j.due, j.weight = j.release + work + r.randint(0, span), r.choice([1, 1, 2, 2, 4])


def routes(r, jobs, machines, low=5, high=60):
    return [
        Job(
            f"J{j}",
            [Op([(f"M{m}", r.randint(low, high))]) for m in r.sample(range(machines), machines)],
        )
        for j in range(jobs)
    ]


def centre_jobs(r, jobs, centres, width, steps):
    """Each step goes to a work centre of `width` unlike machines."""
    out = []
    for j in range(jobs):
        ops = []
        for c in sorted(r.sample(range(centres), steps), key=lambda c: c + r.uniform(-1.5, 1.5)):
            base = r.randint(15, 70)
            ops.append(Op([(f"C{c}M{i}", base + r.randint(0, base // 2)) for i in range(width)]))
        out.append(Job(f"J{j}", ops))
    return out


def changeover_shop(seed, jobs=15, machines=5, families=5):
    r = random.Random(seed)
    js = routes(r, jobs, machines)
    for j in js:
        j.family = r.randrange(families)
    return Plant(
        "Job shop with changeovers",
        "makespan",
        js,
        changeovers={f"M{m}": matrix(r, families, 15, 30) for m in range(machines)},
    )


def paint_lines(seed, jobs=40, lines=3, families=6):
    r = random.Random(seed)
    js = centre_jobs(r, jobs, 1, lines, 1)
    for j in js:
        j.family = r.randrange(families)
    set_dues(r, js, jobs * 50 // lines)
    return Plant(
        "Paint lines",
        "total-tardiness",
        js,
        changeovers={f"C0M{i}": matrix(r, families, 20, 40) for i in range(lines)},
    )


def manned_shop(seed, jobs=25):
    r = random.Random(seed)
    js = centre_jobs(r, jobs, 5, 2, 4)
    for op in (op for j in js for op in j.ops):
        op.crew = "Crew"
    set_dues(r, js, jobs * 24)
    return Plant("Fewer people than machines", "total-tardiness", js, {"Crew": 6})


def loaded_shop(seed, jobs=25):
    r = random.Random(seed)
    js = centre_jobs(r, jobs, 5, 2, 4)
    for op in (op for j in js for op in j.ops):
        op.load = r.randint(5, 15)
    set_dues(r, js, jobs * 22)
    return Plant("Operators load the machines", "total-tardiness", js, {"Operator": 2})


def buffered_line(seed, jobs=30, machines=6):
    r = random.Random(seed)
    js = [
        Job(
            f"J{j}",
            [
                Op([(f"M{m}", r.randint(1, 99))], buffer=f"B{m}" if m < machines - 1 else None)
                for m in range(machines)
            ],
        )
        for j in range(jobs)
    ]
    return Plant(
        "Line with small buffers", "makespan", js, {f"B{m}": 3 for m in range(machines - 1)}
    )


def stocked_shop(seed, jobs=30):
    r = random.Random(seed)
    js = centre_jobs(r, jobs, 5, 1, 3)
    for j in js:
        j.ops[0].stock = ("Bars", r.randint(1, 4))
    third = -(-sum(j.ops[0].stock[1] for j in js) // 3)
    set_dues(r, js, jobs * 25)
    return Plant(
        "Material comes in three deliveries",
        "total-tardiness",
        js,
        {"Bars": third},
        deliveries=[("Bars", jobs * 9, third), ("Bars", jobs * 18, third)],
    )


def assembly_shop(seed, orders=12):
    r = random.Random(seed)
    js = centre_jobs(r, orders * 3, 5, 2, 3)
    for j in js:
        j.weight = 0
    for o in range(orders):
        ops = [
            Op([("Bench", r.randint(30, 80))], crew="Fitters"),
            Op([("Test", r.randint(10, 40))]),
        ]
        js.append(
            Job(
                f"Order{o}",
                ops,
                due=r.randint(250, orders * 55),
                weight=r.choice([1, 2, 4]),
                parts=[f"J{3 * o + i}" for i in range(3)],
            )
        )
    return Plant("Parts, then assembly", "total-tardiness", js, {"Bench": 3, "Fitters": 2})


def hybrid_line(seed, jobs=50):
    r = random.Random(seed)
    counts = {f"S{s}": c for s, c in enumerate([2, 3, 2, 4])}
    js = [
        Job(
            f"J{j}",
            [Op([(s, c * r.randint(5, 30))]) for s, c in counts.items()],
            release=r.randint(0, jobs * 5),
        )
        for j in range(jobs)
    ]
    set_dues(r, js, jobs * 8)
    return Plant("Stages of like machines", "total-tardiness", js, counts)


def whole_plant(seed, jobs=30, centres=5, steps=4):
    """Alternatives, changeovers that need a setter, loading, material and due dates together."""
    r = random.Random(seed)
    js = centre_jobs(r, jobs, centres, 2, steps)
    for j in js:
        j.family, j.release = r.randrange(4), r.choice([0, 0, r.randint(0, jobs * 8)])
        j.ops[0].stock = ("Bars", r.randint(1, 3))
        for op in j.ops:
            op.load = r.randint(4, 10) if op.options[0][0].startswith(("C1", "C3")) else 0
    half = -(-sum(j.ops[0].stock[1] for j in js) // 2)
    set_dues(r, js, jobs * 20)
    changeovers = {f"C{c}M{i}": matrix(r, 4, 15, 30) for c in (0, 2) for i in range(2)}
    return Plant(
        "A whole plant",
        "total-tardiness",
        js,
        {"Operator": 1, "Setter": 1, "Bars": half},
        changeovers,
        "Setter",
        [("Bars", jobs * 8, half)],
    )


def add_shifts(r, plant):
    """Machines work one shift, two or all; one is down for a while; some steps cannot pause.

    Time 0 is a Monday at 06:00.
    """

    def weekdays(*spans):
        return [
            {"from": day * 1440 + a, "to": day * 1440 + b} for day in range(5) for a, b in spans
        ]

    holiday = [{"from": 3 * 1440, "to": 4 * 1440, "name": "Holiday"}]
    plant.calendars = [
        {
            "id": "Days",
            "period": 10080,
            "shifts": weekdays((0, 240), (270, 510)),
            "exceptions": holiday,
        },
        {
            "id": "Two shifts",
            "period": 10080,
            "shifts": weekdays((0, 240), (270, 720), (750, 990)),
            "exceptions": holiday,
        },
    ]
    for m in plant.machines():
        plant.hours[m] = r.choice(
            [{"calendar": "Days"}, {"calendar": "Two shifts"}, {"calendar": "Two shifts"}, {}]
        ).copy()
    down = r.randint(100, 600)
    plant.hours[r.choice(plant.machines())]["exceptions"] = [
        {"from": down, "to": down + 360, "name": "Repair"}
    ]
    plant.hours.update(
        {p: {"calendar": "Two shifts"} for p in ("Operator", "Setter") if p in plant.counts}
    )
    for j in plant.jobs:
        j.due = j.due and j.due * 2
        for op in j.ops:
            op.pauses = r.random() < 0.7
    return plant


def shift_shop(seed, jobs=40):
    r = random.Random(seed)
    js = centre_jobs(r, jobs, 5, 2, 4)
    set_dues(r, js, jobs * 14)
    return add_shifts(r, Plant("Shifts, breaks and a repair", "total-tardiness", js))


def shift_plant(seed, jobs=40):
    plant = add_shifts(random.Random(seed), whole_plant(seed, jobs))
    plant.name = "A whole plant in shifts"
    return plant


def large_plant(seed, jobs=200):
    plant = whole_plant(seed, jobs, 8, 5)
    plant.counts.update(Operator=2, Setter=2)
    plant.name = f"A whole plant with {5 * jobs:,} operations"
    return plant


KINDS = {
    f.__name__.replace("_", "-"): f
    for f in (
        changeover_shop,
        paint_lines,
        manned_shop,
        loaded_shop,
        buffered_line,
        stocked_shop,
        assembly_shop,
        hybrid_line,
        whole_plant,
        large_plant,
        shift_shop,
        shift_plant,
    )
}
