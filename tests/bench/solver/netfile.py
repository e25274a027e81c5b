"""Builds and writes net files."""

import json


class Net:
    def __init__(self, name, objective="makespan", horizon=None):
        self.d = {"format": "tokenplan-net", "version": 1, "name": name, "objective": objective}
        if horizon:
            self.d["horizon"] = horizon
        self.d.update(entities=[], places=[], transitions=[], arcs=[])

    def entity(self, id, **fields):
        self.d["entities"].append({"id": id, **fields})
        return id

    def place(self, id, tokens=0, target=None):
        p = {"id": id}
        if tokens:
            p["tokens"] = tokens
        if target is not None:
            p["target"] = target
        self.d["places"].append(p)
        return id

    def step(self, id, duration, entity, takes, gives, uses=()):
        """takes, gives, uses: place ids; an id named twice makes an arc of weight 2."""
        self.d["transitions"].append(
            {"id": id, "duration": duration, **({"entity": entity} if entity else {})}
        )
        for places, out in (([*takes, *uses], False), ([*gives, *uses], True)):
            for p in dict.fromkeys(places):
                arc = {"from": id, "to": p} if out else {"from": p, "to": id}
                if places.count(p) > 1:
                    arc["weight"] = places.count(p)
                self.d["arcs"].append(arc)


def dump(net, path):
    parts = []
    for key, value in net.items():
        text = json.dumps(value, ensure_ascii=False)
        if isinstance(value, list) and value:
            text = (
                "[\n"
                + ",\n".join("    " + json.dumps(v, ensure_ascii=False) for v in value)
                + "\n  ]"
            )
        parts.append(f'  "{key}": {text}')
    with open(path, "w") as f:
        f.write("{\n" + ",\n".join(parts) + "\n}\n")
