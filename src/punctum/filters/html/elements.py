"""What the elements of HTML, and the usual ones of SGML and XML corpora, mean for the text."""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


HTML_BLOCKS = _names(
    """address article aside blockquote body caption center col colgroup dd details dialog dir div dl dt
    fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html
    legend li listing main menu nav ol optgroup option p plaintext pre search section summary table tbody
    td textarea tfoot th thead title tr ul xmp"""
)
# TEI, DocBook, JATS, news wires and feeds.
_CORPUS_BLOCKS = _names(
    """abstract article-title byline cell chapter dateline description doc docno document entry heading
    headline item list list-item listitem para paragraph row sec sent sentence simpara subtitle text"""
)
BLOCKS = HTML_BLOCKS | _CORPUS_BLOCKS
LINE_BREAKS = _names("br lb")
PREFORMATTED = _names("listing plaintext pre textarea xmp")
CODE = _names("code kbd samp")
# Their content is not markup, and is not shown.
UNSHOWN = _names("iframe noembed noframes noscript script style template")
# Their content is not markup, and is shown.
LITERAL = _names("plaintext textarea xmp")
RUBY_NOTES = _names("rp rt")
# They take up room in a line, so the words on either side are two.
BOXES = _names("audio button canvas embed iframe img input meter object progress select svg video")
PHRASING = _names(
    """a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd label mark nobr q rb rp rt ruby
    samp small span strike strong sub sup time tt u var wbr"""
)
