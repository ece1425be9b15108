"""Where other devices reach this computer. Its interfaces are read, and nothing is sent."""

import ipaddress
import socket

LOOPBACK = "127.0.0.1"
EVERY_INTERFACE = "0.0.0.0"
_WILDCARDS = (EVERY_INTERFACE, "::")
# How the interfaces of containers, virtual machines and VPNs begin. A phone cannot reach those.
_VIRTUAL = (
    *("docker", "br-", "veth", "virbr", "vbox", "virtualbox", "vmnet", "vmware", "lxc", "lxd"),
    *("tun", "utun", "tap", "wg", "tailscale", "zt"),
)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def url(host: str, port: int, base_path: str = "") -> str:
    """
    >>> url("::1", 8501)
    'http://[::1]:8501'
    """
    name = f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}{base_path}"


def from_this_computer(host: str) -> str:
    return LOOPBACK if host in _WILDCARDS else host


def overlapping(host: str) -> list[str]:
    """``host``, and the addresses at which another server would take some of its visitors."""
    others = [LOOPBACK, *from_other_devices(host)] if host in _WILDCARDS else [EVERY_INTERFACE]
    return [host, *others]


def from_other_devices(host: str) -> list[str]:
    """The addresses of a server that listens on ``host``, the likeliest first."""
    if host not in _WILDCARDS:
        return [] if is_loopback(host) else [host]
    import psutil

    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), one.address.startswith("169.254."), one.address)
        for name, each in psutil.net_if_addrs().items()
        for one in each
        if one.family == socket.AF_INET and name not in down and not is_loopback(one.address)
    ]
    return [address for *_doubts, address in sorted(found, key=lambda one: one[:2])]
