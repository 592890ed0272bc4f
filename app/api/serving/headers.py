"""Security headers for what a browser would display."""

Headers = list[tuple[bytes, bytes]]

_POLICY = b"content-security-policy"
_PAGE = (
    b"default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    b"frame-src 'self' blob:; object-src 'none'; base-uri 'self'; form-action 'self'; "
    b"frame-ancestors 'self'"
)
# Swagger UI is started by a script in its page.
_DOCS = _PAGE + b"; script-src 'self' 'unsafe-inline'"
_IMAGE = b"default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_DISPLAYED = [(b"x-frame-options", b"SAMEORIGIN"), (b"referrer-policy", b"same-origin")]


def secured(headers: Headers, path: str) -> Headers:
    """A route's own Content-Security-Policy stands."""
    result = [*headers, (b"x-content-type-options", b"nosniff")]
    for name, value in headers:
        if name == b"content-type" and value.startswith((b"text/html", b"image/svg")):
            result += _DISPLAYED
            if _POLICY not in dict(headers):
                page = _DOCS if path == "/docs" else _PAGE
                result.append((_POLICY, page if value.startswith(b"text") else _IMAGE))
    return result
