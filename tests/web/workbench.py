"""Drives the workbench as a user does, by the labels on the screen."""

import json
import shlex

import httpx
from playwright.sync_api import expect

PATIENCE_MS = 60_000
# One for all calls: making a client costs more than an assessment.
HTTP = httpx.Client(trust_env=False, timeout=60, headers={"Connection": "close"})


class Workbench:
    def __init__(self, context, origin):
        self.context, self.origin = context, origin
        self.requests, self.faults = [], []
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", lambda request: self.requests.append(request.url))
        context.on("weberror", lambda error: self.faults.append(str(error.error)))
        context.on("console", self._note_violation)
        self.page = context.new_page()

    def _note_violation(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def foreign_requests(self):
        own = (f"{self.origin}/", f"blob:{self.origin}/", "data:")
        return [url for url in self.requests if not url.startswith(own)]

    def api(self, path, **arguments):
        """The same service, asked directly."""
        response = HTTP.post(self.origin + path, **arguments)
        return response.raise_for_status().json()

    def go(self, view):
        link = self.page.get_by_role("link", name=view, exact=True)
        link.click()
        expect(link).to_have_attribute("aria-current", "page")

    def field(self, label, group=None):
        within = self.page.get_by_role("group", name=group, exact=True) if group else self.page
        return within.get_by_role("textbox", name=label)

    def choose(self, label, value):
        self.page.get_by_role("combobox", name=label, exact=True).select_option(value)

    def tick(self, label):
        self.page.get_by_role("checkbox", name=label, exact=True).check()

    def press(self, label):
        self.page.get_by_role("button", name=label, exact=True).click()

    def tile(self, title):
        heading = self.page.get_by_role("heading", name=title, exact=True)
        return self.page.locator(".tile").filter(has=heading)

    def expect_figure(self, title, text):
        expect(self.tile(title).locator(".figure")).to_have_text(text)

    def expect_capacity(self, member, query=None):
        """Waits for the figure that the API gives for `member`, and returns its whole answer."""
        group = "beams" if {"load", "top_bars"} & member.keys() else "columns"
        result = self.api(f"/v1/{group}/assess", json=member, params=query)
        figure = self.page.locator(".verdict[aria-busy=false] .figure").first
        expect(figure).to_have_text(f"{result['capacity']['shear_kn']:.1f} kN")
        return result

    def expect_picture(self, name, text=""):
        """Waits for an SVG that holds `text` and that the browser could draw."""
        self.page.wait_for_function(
            """([name, text]) => [...document.images].some((image) => image.alt === name
                && image.naturalWidth > 0 && decodeURIComponent(image.src).includes(text))""",
            arg=[name, text],
        )

    def give_file(self, name, text, label):
        content = text if isinstance(text, bytes) else text.encode()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.get_by_label(label).set_input_files(file)

    def drop_files(self, texts):
        transfer = self.page.evaluate_handle(
            """(files) => {
                const transfer = new DataTransfer();
                for (const [name, text] of files) transfer.items.add(new File([text], name));
                return transfer;
            }""",
            [list(each) for each in texts.items()],
        )
        self.page.dispatch_event("main", "drop", {"dataTransfer": transfer})

    def download(self, label):
        with self.page.expect_download() as started:
            self.press(label)
        return started.value.suggested_filename, started.value.path().read_bytes()

    def curl(self, subject):
        self.press(f"{subject} as curl")
        command = self.field("Command").input_value()
        self.page.keyboard.press("Escape")
        return command

    def sent(self, subject="Assessment"):
        """The JSON body of the call behind a result, once that is up to date."""
        expect(self.page.locator(".verdict[aria-busy=false] .tiles")).to_be_visible()
        return json.loads(shlex.split(self.curl(subject))[-1])
