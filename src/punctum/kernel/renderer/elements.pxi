# What the elements of HTML, of speech markup and of the usual SGML and XML corpora mean for the text.

cdef enum Role:
    HTML_BLOCK = 1 << 0
    CORPUS_BLOCK = 1 << 1
    HEADING = 1 << 2
    LIST_ITEM = 1 << 3
    TABLE = 1 << 4
    TABLE_ROW = 1 << 5
    TABLE_CELL = 1 << 6
    LINE_BREAK = 1 << 7
    PREFORMATTED = 1 << 8
    CODE = 1 << 9
    BOX = 1 << 10  # takes up room in a line, so the words on either side are two
    PHRASING = 1 << 11  # leaves no space, even beside another element
    VOID = 1 << 12
    # Their content is not markup.
    UNSHOWN = 1 << 13
    LITERAL = 1 << 14
    DECODED = 1 << 15  # literal, but for its entities
    # Within a parent, their content is markup that is not shown.
    SVG = 1 << 16
    SVG_NOTE = 1 << 17
    SVG_TEXT = 1 << 18
    MATH = 1 << 19
    MATH_NOTE = 1 << 20
    RUBY = 1 << 21
    RUBY_NOTE = 1 << 22
    HOLDS_HTML = 1 << 23  # within SVG or MathML
    # In Markdown
    SPEECH = 1 << 24
    SPEECH_OR_HTML = 1 << 25
    SPEECH_VENDOR = 1 << 26  # a prefix, not an element
    RUNS_TO_END_TAG = 1 << 27
    HOLDS_MARKDOWN = 1 << 28  # as speech tags do, even alone on a line
    PREFIXED = 1 << 29

    BLOCK = HTML_BLOCK | CORPUS_BLOCK
    # What `w:p` or `mml:math` has in common with `p` or `math`.
    SHARED_BY_PREFIXED = BLOCK | SVG | SVG_NOTE | SVG_TEXT | MATH | MATH_NOTE | HOLDS_HTML


cdef Names ELEMENTS


cdef int define_role(int role, str names) except -1:
    for name in names.split():
        if not add_name(&ELEMENTS, name_key(name), role):
            raise MemoryError
    return 0


define_role(
    HTML_BLOCK,
    """address article aside blockquote body caption center col colgroup dd details dialog dir div dl dt
    fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html
    legend li listing main menu nav ol optgroup option p plaintext pre search section summary table tbody
    td textarea tfoot th thead title tr ul xmp""",
)
# TEI, DocBook, JATS, news wires and feeds.
define_role(
    CORPUS_BLOCK,
    """abstract article-title byline cell chapter dateline description doc docno document entry heading
    headline item list list-item listitem para paragraph row sec sent sentence simpara subtitle text""",
)
define_role(HEADING, "h1 h2 h3 h4 h5 h6")
define_role(LIST_ITEM, "li list-item listitem")
define_role(TABLE, "table")
define_role(TABLE_ROW, "tr")
define_role(TABLE_CELL, "td th")
define_role(LINE_BREAK, "br lb")
define_role(PREFORMATTED, "listing plaintext pre textarea xmp")
define_role(CODE, "code kbd samp")
define_role(BOX, "audio button canvas embed iframe img input meter object progress select svg video")
define_role(
    PHRASING,
    """a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd label mark mo nobr q rb rp rt rtc
    ruby samp small span strike strong sub sup time tt u var wbr""",
)
define_role(VOID, "base link meta")
define_role(UNSHOWN, "iframe noembed noframes noscript script style template")
define_role(LITERAL, "plaintext xmp")
define_role(DECODED, "textarea title")
define_role(SVG, "svg")
define_role(SVG_NOTE, "defs desc metadata title")
define_role(SVG_TEXT, "text")
define_role(MATH, "math")
define_role(MATH_NOTE, "annotation annotation-xml mphantom")
define_role(RUBY, "rb ruby")
define_role(RUBY_NOTE, "rp rt rtc")
define_role(HOLDS_HTML, "annotation-xml desc foreignobject metadata title")
# SSML, and the tags that voices have added to it.
define_role(
    SPEECH,
    """bookmark break breath chuckle cough emotion emphasis excited expr expression gasp giggle groan lang
    laugh lexicon lookup loud pause phoneme pitch prosody say-as sigh silence sniffle soft sound speak speed
    spell token voice volume w whisper yawn""",
)
define_role(SPEECH_OR_HTML, "audio desc mark p s sub")
define_role(SPEECH_VENDOR, "alexa amazon google mstts")
define_role(HOLDS_MARKDOWN, "answer output reasoning response result think thinking")
define_role(RUNS_TO_END_TAG, "pre script style textarea")

cdef uint64_t ANCHOR_KEY = name_key("a")
cdef uint64_t BODY_KEY = name_key("body")
cdef uint64_t SCRIPT_KEY = name_key("script")
cdef uint64_t SPEAK_KEY = name_key("speak")
cdef uint64_t TEMPLATE_KEY = name_key("template")
cdef uint64_t TITLE_KEY = name_key("title")
