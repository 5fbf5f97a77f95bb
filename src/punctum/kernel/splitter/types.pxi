# The enums and structs that the splitter's files share. `Settings` is in sentences.pxd.
#
# Features hash the values of Site, Sign, Shape, Listing and MarkerKind, so stored models depend on them:
# add members at the end.

cdef enum Site:
    PERIOD, QUESTION, EXCLAMATION, ELLIPSIS, SPACED_ELLIPSIS, FOUR_DOTS, TWO_DOTS, FULL_STOP, COLON, SEMICOLON
    SPACE, LINE_BREAK
    SITE_COUNT

SITES = (
    "period", "question mark", "exclamation mark", "ellipsis", "spaced ellipsis", "four dots", "two dots",
    "full stop", "colon", "semicolon", "space", "line break",
)

cdef enum SiteSet:
    AT_PERIOD = 1 << PERIOD
    AT_EXCLAMATION = 1 << EXCLAMATION
    AT_EMPHATIC = 1 << QUESTION | 1 << EXCLAMATION
    AT_DOTS = 1 << ELLIPSIS | 1 << SPACED_ELLIPSIS | 1 << FOUR_DOTS | 1 << TWO_DOTS
    AT_FULL_STOP = 1 << FULL_STOP
    AT_COLON = 1 << COLON
    AT_CLAUSE = 1 << COLON | 1 << SEMICOLON
    AT_SPACE = 1 << SPACE
    AT_BREAK = 1 << LINE_BREAK
    AT_STOP = AT_PERIOD | AT_EMPHATIC | AT_DOTS | AT_FULL_STOP
    AT_PUNCTUATION = AT_STOP | AT_CLAUSE

# What stands beside a word or a punctuation mark.
cdef enum Sign:
    NOTHING, BLANK, QUOTE, OPENING, CLOSING, DASH, COMMA, DOT, MARK, PAUSE, INTRODUCER, EMOJI, FOOTNOTE
    EMPHASIS, BULLET, SECTION, OTHER, INVERTED

SIGNS = (
    "nothing", "space", "quotation mark", "opening bracket", "closing bracket", "dash", "comma", "period",
    "mark", "semicolon", "colon", "emoji", "footnote mark", "emphasis mark", "bullet", "section sign",
    "symbol", "inverted mark",
)

cdef enum Shape:
    NO_WORD, LOWER, TITLE, UPPER, MIXED, INITIAL, LETTER, ROMAN, NUMBER, DOTTED_NUMBER, WITH_DIGITS
    DOTTED_UPPER, DOTTED_LOWER, DOTTED_LONG, CASELESS, UNSPACED

SHAPES = (
    "none", "lower", "title", "upper", "mixed", "initial", "letter", "roman", "number", "dotted number",
    "with digits", "dotted upper", "dotted lower", "dotted long", "caseless", "unspaced",
)

# The list of abbreviations that a word stands in.
cdef enum Listing:
    NO_ABBREVIATION, NEVER_ENDS, HOLDS_NUMBER, MAY_END, IF_CAPITALISED

cdef enum MarkerKind:
    NO_MARKER, BULLET_MARKER, DASH_MARKER, NUMBER_MARKER, LETTER_MARKER, ROMAN_MARKER, HEADING_MARKER

cdef enum MarkerStyle:
    ENDS_IN_PERIOD = 1
    ENDS_IN_BRACKET = 2
    STARTS_WITH_BRACKET = 4
    STARTS_WITH_BULLET = 8
    IS_CAPITAL = 16
    IS_COMPOUND = 32  # letters and digits, as in "Q1." and "1-2."

cdef enum Enclosure:
    QUOTATION, CODE, TAG, INLINE_MATH, DISPLAY_MATH

cdef enum Newlines:
    NEWLINES_AUTO, NEWLINES_SPACE, NEWLINES_BREAK

# Where a boundary with no punctuation is looked for.
cdef enum Unmarked:
    UNMARKED_NONE, UNMARKED_OPENER, UNMARKED_CAPITAL, UNMARKED_ENDING, UNMARKED_SPACE


cdef struct Window:
    # All that a decision may see. A batch and a stream show it the same characters, so they agree.
    Text text
    Py_ssize_t floor
    Py_ssize_t ceiling
    size_t visible  # characters from the floor up to the ceiling or the end of the text
    bint is_final  # no more text will come
    bint is_starved  # a decision has asked for text that is yet to come, and must be taken again


cdef struct Word:
    Py_ssize_t start
    Py_ssize_t end
    uint32_t key
    uint32_t facts
    int length  # without combining marks
    Shape shape
    bint is_capitalised


cdef struct Marker:
    # Of a list item or a heading.
    MarkerKind kind
    int style
    int value
    Py_ssize_t end


cdef struct Search:
    # For the end of an enclosure. It is kept between the pieces of a stream, so no text is searched twice.
    Py_ssize_t passed  # characters after the opener; 0 before the search begins
    int depth
    int words  # of prose, in what might be math
    bint is_mathematical


cdef struct Scan:
    # All that is remembered of the text behind the window.
    Py_ssize_t position  # the next character to look at
    Py_ssize_t start  # of the open sentence
    Py_ssize_t body  # of the open sentence, after its opening tags and emphasis
    Py_ssize_t line_start  # of the last sentence that began a line
    Py_ssize_t closer_start  # of the last enclosure
    Py_ssize_t enclosed_until  # the last character of that closer
    Py_ssize_t solid_end  # of the last character, other than white space, that a stream has let go of
    Enclosure enclosure
    bint is_between  # no sentence is open
    bint starts_in_lower_case
    bint is_in_row  # of a table, which began at `line_start`
    Marker marker  # that opened the sentence, if its list may go on within the line
    Marker item  # at `line_start`
    Search search


cdef struct Candidate:
    # A place where a sentence might end, and its parts:
    #
    #     left word, trail, mark, tail | gap, lead, right word
    #     (BMI       )      .     ”[7] |      “     The
    #
    # Tags, links and emphasis count as no trail, tail or lead, so that they move no boundary.
    Window *window
    const Settings *settings
    const Scan *scan
    Py_ssize_t mark
    Py_ssize_t end  # of the sentence, if it ends here
    Py_ssize_t next  # where the next one would start
    Site site
    Sign trail
    Sign tail
    Sign lead
    int breaks
    Listing listing  # of the left word, or of a longer abbreviation that it is part of
    bint is_detached  # a space stands before the mark
    bint is_glued  # nothing parts the tail from the lead
    bint closes_markup
    bint opens_markup
    Word left
    Word right


cdef inline bint is_at(const Candidate *at, int sites) noexcept nogil:
    return sites >> at.site & 1
