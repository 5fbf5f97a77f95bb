# The verdicts. Named rules settle the plain places, in order; the scorer takes the rest.

cdef enum:
    SCORED
    # These cut.
    END_OF_TEXT, BLANK_LINE, EVERY_LINE, HEADING, NEXT_ITEM, PLAIN_STOP, SCRIPT_STOP, PLAIN_OPENER
    # These join.
    INSIDE_TOKEN, ENCLOSED, GOES_ON, NOTHING_BEFORE, CLAUSE, LIST_MARKER, USERS_ABBREVIATION, NEVER_FINAL
    BEFORE_NUMBER, BEFORE_LOWER_CASE, INITIALS, ORDINAL, NAME_WITH_MARK, OMISSION, SOFT_BREAK
    AFTER_CLOSER, SPEAKER, CITATION, BEFORE_NAME, PARTICLE, CLIPPED, MEASURE, INTERJECTION
    NO_CANDIDATE

RULES = (
    "scored", "end of text", "blank line", "every line", "heading", "next item", "plain stop", "script stop",
    "plain opener", "inside token", "enclosed", "goes on", "nothing before", "clause", "list marker",
    "user's abbreviation", "never final", "before number", "before lower case", "initials", "ordinal",
    "name with mark", "omission", "soft break", "after closer", "speaker", "citation", "before name",
    "particle", "clipped", "measure", "interjection",
)
CUTTING_RULES = RULES[END_OF_TEXT:INSIDE_TOKEN]
# These are conventions, which a user's gold data may reverse. The sign of a rule's score is its verdict.
TEACHABLE_RULES = ("next item", "clause", "list marker", "after closer", "speaker")

cdef enum:
    NEWLINES_AUTO, NEWLINES_SPACE, NEWLINES_BREAK

cdef enum:
    UNMARKED_NONE, UNMARKED_OPENER, UNMARKED_CAPITAL, UNMARKED_ENDING, UNMARKED_SPACE


cdef inline int judge_gap(
    Window *window, const Settings *settings, const Place *place, const Scan *scan
) noexcept nogil:
    """The rules that need no word."""
    if place.breaks and settings.newlines == NEWLINES_BREAK:
        return EVERY_LINE
    if place.end <= scan.enclosed_until:
        return ENCLOSED
    if place.breaks > 1:
        return BLANK_LINE
    if peek_flags(window, place.next) & IS_OUTSIDE:
        return END_OF_TEXT
    return SCORED
