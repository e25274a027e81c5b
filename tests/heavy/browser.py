"""Headless Chromium without a network, driven through its DevTools pipe."""

import json
import os
import subprocess
import time

PATIENCE = 60  # seconds


class Browser:
    def __init__(self, profile):
        commands, self.commands = os.pipe()
        answers, sink = os.pipe()
        options = [
            "--headless=new",
            "--remote-debugging-pipe",
            f"--user-data-dir={profile}",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--no-proxy-server",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-gpu",
            "--no-first-run",
            "--window-size=1280,1000",
        ]
        if os.geteuid() == 0:
            options.append("--no-sandbox")  # Chromium does not start as root otherwise
        # Chromium reads descriptor 3 and writes 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *options],
            stdin=commands,
            stdout=sink,
            stderr=subprocess.DEVNULL,
        )
        os.close(commands)
        os.close(sink)
        self.answers = answers
        self.unread = b""
        self.events = []
        self.last_id = 0
        self.session = None
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)[
            "sessionId"
        ]
        for domain in "Log", "Network", "Page", "Runtime":
            self.call(f"{domain}.enable")
        self.call(
            "Network.emulateNetworkConditions",
            offline=True,
            latency=0,
            downloadThroughput=-1,
            uploadThroughput=-1,
        )

    def close(self):
        os.close(self.commands)
        self.process.terminate()
        self.process.wait()
        os.close(self.answers)

    def read(self):
        while b"\0" not in self.unread:
            more = os.read(self.answers, 1 << 16)
            if not more:
                raise EOFError("Chromium has gone")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, **params):
        self.last_id += 1
        message = {"id": self.last_id, "method": method, "params": params}
        if self.session:
            message["sessionId"] = self.session
        os.write(self.commands, json.dumps(message).encode() + b"\0")
        while (answer := self.read()).get("id") != self.last_id:
            self.events.append(answer)
        assert "error" not in answer, answer
        return answer["result"]

    def evaluate(self, expression):
        result = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in result, result
        return result["result"].get("value")

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(expression):
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.02)

    def open(self, path):
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for(f"location.href === '{path.as_uri()}' && document.readyState === 'complete'")

    def click(self, selector, x=None, y=None):
        """With the mouse, on the element's middle or so far from its top left."""
        left, top, width, height = self.evaluate(f"""{{
            const element = document.querySelector('{selector}');
            element.scrollIntoView({{block: 'nearest'}});
            const box = element.getBoundingClientRect();
            [box.left, box.top, box.width, box.height]
        }}""")
        for kind in "mouseMoved", "mousePressed", "mouseReleased":
            self.call(
                "Input.dispatchMouseEvent",
                type=kind,
                button="left",
                clickCount=1,
                x=left + (width / 2 if x is None else x),
                y=top + (height / 2 if y is None else y),
            )

    def complaints(self):
        """All that reached the console since the page was opened."""
        kinds = "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"
        self.evaluate("0")
        return [event for event in self.events if event.get("method") in kinds]

    def requests(self):
        return [
            event["params"]["request"]["url"]
            for event in self.events
            if event.get("method") == "Network.requestWillBeSent"
        ]
