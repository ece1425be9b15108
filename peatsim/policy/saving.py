"""A comparison as a TOML file and as a link."""

from typing import Any

import tomli_w

from peatsim.accounts.standards import Rules
from peatsim.accounts.terms import Terms
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.policy.comparison import MAX_ALTERNATIVES, Comparison
from peatsim.scenario import Scenario, files, links
from peatsim.scenario.validation import unknown_key, validate

FORMAT_VERSION = 2
COMPARISON_PARAMETER = "c"
PAGE_PATH = "/compare"
MAX_FILE_BYTES = 500_000
_KEYS = ("comparison_version", "terms", "baseline", "alternatives")


def to_document(comparison: Comparison) -> dict[str, Any]:
    """Every term is written out, so that no later default can alter a saved result."""
    return {
        "comparison_version": FORMAT_VERSION,
        "terms": comparison.terms.model_dump(mode="json", exclude_none=True),
        "baseline": files.to_document(comparison.baseline),
        "alternatives": [files.to_document(one) for one in comparison.alternatives],
    }


def _is_comparison(document: object) -> bool:
    return isinstance(document, dict) and any(key in document for key in _KEYS)


def _scenario(document: object, role: str) -> Scenario:
    try:
        return files.from_document(document)
    except InputError as error:
        raise InputError(f"{role}: {error}") from None


def from_document(document: Any) -> Comparison:
    files.refuse_plan(document)
    if not _is_comparison(document):
        raise InputError(_("This holds no comparison. To use one scenario, add it instead."))
    version = str(document.get("comparison_version", 1))
    if version not in ("1", str(FORMAT_VERSION)):
        raise InputError(
            _("comparison_version is {value}; this peatsim reads versions up to {version}.").format(
                value=quoted(version), version=FORMAT_VERSION
            )
        )
    for key in document:
        if key not in _KEYS:
            raise InputError(unknown_key(key, _KEYS))
    others, terms = document.get("alternatives", []), document.get("terms", {})
    in_shape = isinstance(others, list) and len(others) <= MAX_ALTERNATIVES
    if not (in_shape and isinstance(terms, dict) and "baseline" in document):
        raise InputError(
            _(
                "A comparison needs a baseline, a table of terms and a list of at most {limit}"
                " alternatives."
            ).format(limit=MAX_ALTERNATIVES)
        )
    if version == "1":
        # It knew one set of rules, and so did not name them.
        terms = {"rules": Rules.VM0033.value, **terms}
    return Comparison(
        _scenario(document["baseline"], _("Baseline")),
        tuple(
            _scenario(one, _("Alternative {number}").format(number=number))
            for number, one in enumerate(others, start=1)
        ),
        validate(Terms, terms),
    )


def to_toml(comparison: Comparison) -> str:
    return tomli_w.dumps(to_document(comparison))


def _document_in_file(data: bytes) -> dict[str, Any]:
    too_large = _("A comparison file has at most {limit} kB; this file is larger.")
    return files.document_in(data, MAX_FILE_BYTES, too_large)


def from_toml(data: bytes) -> Comparison:
    return from_document(_document_in_file(data))


def to_token(comparison: Comparison) -> str:
    document = to_document(comparison)
    try:
        return links.pack(document)
    except InputError:
        raise InputError(_("This comparison is too large for a link. Save it as a file.")) from None


def from_token(token: str) -> Comparison:
    return from_document(links.unpack(token))


def to_link(
    comparison: Comparison, address: str = links.DEFAULT_ADDRESS, language: str = "en"
) -> str:
    query = f"{COMPARISON_PARAMETER}={to_token(comparison)}&{links.LANGUAGE_PARAMETER}={language}"
    return f"{address.rstrip('/')}{PAGE_PATH}?{query}"


def from_link(link: str) -> Comparison:
    """A pasted address is only read, never visited."""
    token = links.link_parameters(link).get(COMPARISON_PARAMETER)
    return from_document(token and links.unpack(token))


def scenarios_in_file(data: bytes) -> tuple[Scenario, ...]:
    """A scenario file's scenario, or all those of a comparison file."""
    document = _document_in_file(data)
    if _is_comparison(document):
        return from_document(document).scenarios
    return (files.from_toml(data),)


def scenarios_in_link(link: str) -> tuple[Scenario, ...]:
    """What the link's own page shows: every address also carries what the other pages hold."""
    on_compare_page = link.partition("?")[0].rstrip("/").endswith(PAGE_PATH)
    if on_compare_page and COMPARISON_PARAMETER in links.link_parameters(link):
        return from_link(link).scenarios
    return (links.from_link(link),)
