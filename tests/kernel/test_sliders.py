"""Sliders in a real kernel, over Jupyter's protocol."""

import time


def opened(messages, model=None):
    contents = [m["content"] for m in messages if m["msg_type"] == "comm_open"]
    return [c["comm_id"] for c in contents if model in (None, c["data"]["state"]["_model_name"])]


def updates(messages):
    return str([m["content"]["data"].get("state") for m in messages if m["msg_type"] == "comm_msg"])


def test_running_a_cell_again_closes_every_widget_it_led_to(jupyter_kernel):
    code = "interact(if n > 1 then dkaplot(x^n - 2) else n, n = slider(1, 3));"
    shown = jupyter_kernel.execute(code, cellId="a")
    moved = jupyter_kernel.set_widget(opened(shown, "SelectionSliderModel")[0], index=2)
    assert opened(moved)
    assert any(message["buffers"] for message in moved)
    again = jupyter_kernel.execute(code, cellId="a")
    closed = {m["content"]["comm_id"] for m in again if m["msg_type"] == "comm_close"}
    assert closed == set(opened(shown + moved))


def test_an_endless_move_can_be_interrupted(jupyter_kernel):
    code = "b := 5$ interact(begin while n = 2 do 0; n end, n = [1, 2, 3]);"
    (switch,) = opened(jupyter_kernel.execute(code), "ToggleButtonsModel")
    data = {"method": "update", "state": {"index": 1}, "buffer_paths": []}
    request = jupyter_kernel.send("comm_msg", {"comm_id": switch, "data": data})
    while jupyter_kernel.client.get_iopub_msg(timeout=60)["msg_type"] != "comm_msg":
        pass  # until the echo, which the kernel sends as it takes the move
    time.sleep(0.5)
    jupyter_kernel.manager.interrupt_kernel()
    assert "interrupted" in updates(jupyter_kernel.collect(request))
    assert "{'value': ''}" in updates(jupyter_kernel.set_widget(switch, index=2))
    assert jupyter_kernel.text("b;") == "5"
