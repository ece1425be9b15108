"""The room's widgets. Without ``--host`` none of them draws anything."""
