"""Room: the QR code to join, and the facilitator's board. Only with --host."""

from peatsim.ui.frame import frame
from peatsim.ui.room.page import room_page

with frame("room"):
    room_page()
