# Every rule, once and in order: its test, where it applies, its verdict, its name and its reason.
# The first whose test holds decides, and the scorer takes what none does. Builds on the other files here.

# How much of a candidate has been read when a rule is tried. A stream waits for no more than that.
cdef enum Stage:
    GAP_READ  # the punctuation, its tail and the gap
    LEFT_READ  # also the left word and the lead
    BOTH_READ  # also the right word
    PERIOD_READ  # for a period that touches its word
    LISTING_READ  # also whether that word is part of a listed abbreviation
    STAGE_COUNT

# A convention is a verdict that a user's gold data may reverse, or leave to the scorer by a score of 0.
cdef enum Ruling:
    JOIN, SPLIT, JOIN_BY_CONVENTION, SPLIT_BY_CONVENTION

cdef enum Outcome:
    NO_CANDIDATE = -1
    SCORED = 0  # The rules count from 1.

ctypedef bint (*Test)(Candidate *at) noexcept nogil

cdef Test tests[MOST_RULES]
cdef uint8_t rules_to_try[<int>STAGE_COUNT][<int>SITE_COUNT][MOST_RULES]  # each list ends in SCORED
RULES = [{"name": "scored", "splits": False, "is_convention": False, "reason": ""}]


cdef int rule(Stage stage, int sites, Test test, Ruling ruling, str name, str reason) except -1:
    cdef int number = len(RULES)
    assert number < MOST_RULES
    tests[number] = test
    for site in range(<int>SITE_COUNT):
        if sites >> site & 1:
            rules_to_try[<int>stage][site][strlen(<char *>rules_to_try[<int>stage][site])] = number
    RULES.append({
        "name": name,
        "splits": ruling in (SPLIT, SPLIT_BY_CONVENTION),
        "is_convention": ruling in (JOIN_BY_CONVENTION, SPLIT_BY_CONVENTION),
        "reason": reason,
    })
    return number


cdef inline int first_rule(Stage stage, Candidate *at) noexcept nogil:
    cdef const uint8_t *number = rules_to_try[<int>stage][<int>at.site]
    while number[0] != SCORED and not (tests[number[0]](at) and at.settings.rule_scores[number[0]]):
        number += 1
    return number[0]


# The rules that the walk and its shortcuts also apply themselves.
cdef int BLANK_LINE, END_OF_TEXT, SCRIPT_STOP, PLAIN_STOP

rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, splits_every_line, SPLIT, "every line",
     "a line break follows, and newlines='break' splits at each one")
rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, is_enclosed, JOIN, "enclosed",
     "the {site} stands inside code, a formula, a tag, or a quotation that is kept whole")
rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, ends_heading, SPLIT, "heading", "a heading ends with its line")
BLANK_LINE = rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, precedes_blank_line, SPLIT, "blank line",
                  "a blank line follows")
END_OF_TEXT = rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, ends_text, SPLIT, "end of text", "the text ends here")
rule(GAP_READ, AT_BREAK, joins_every_line, JOIN, "soft break",
     "newlines='space' takes a single line break for a space")
rule(GAP_READ, AT_PUNCTUATION, precedes_punctuation, JOIN, "goes on",
     "more punctuation follows, so the sentence goes on")
rule(GAP_READ, AT_PUNCTUATION, precedes_connective, JOIN, "before connective",
     "an ampersand, an operator or a bar follows, which opens no sentence")
rule(GAP_READ, AT_BREAK, precedes_closer, JOIN, "before closer",
     "the next line opens with a comma, a closing bracket or an end tag")
rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, precedes_lone_sign, JOIN, "before lone sign",
     "the next line holds only “>” or “|”, which is no sentence")
rule(GAP_READ, AT_PUNCTUATION | AT_BREAK, precedes_empty_item, JOIN, "before empty item",
     "the paragraph ends in a list number with no text, which is no sentence")
rule(GAP_READ, AT_PUNCTUATION, is_inside_token, JOIN, "inside token",
     "the {site} stands inside a word, a number or an address")
rule(GAP_READ, AT_STOP, is_inside_grapheme, JOIN, "inside grapheme",
     "the {site} and the letter after it are written as one character")
rule(GAP_READ, AT_CLAUSE, precedes_numbered_clause, SPLIT_BY_CONVENTION, "numbered clause",
     "a numbered clause of the item that opened this sentence follows")
rule(GAP_READ, AT_CLAUSE, precedes_small_clause, JOIN_BY_CONVENTION, "clause",
     "the {site} leads to lower case or a number")
rule(GAP_READ, AT_COLON, introduces_quotation, JOIN_BY_CONVENTION, "before quotation",
     "the colon introduces a quotation")
rule(GAP_READ, AT_FULL_STOP, ends_wide_counter, JOIN_BY_CONVENTION, "wide list marker",
     "this full stop follows the number of an item, which stays with it")
rule(GAP_READ, AT_FULL_STOP, precedes_speech_tag, JOIN_BY_CONVENTION, "speech tag",
     "{right} says who spoke the quotation")
SCRIPT_STOP = rule(GAP_READ, AT_FULL_STOP, is_script_stop, SPLIT, "script stop",
                   "this full stop has no other use")
rule(GAP_READ, AT_BREAK, precedes_block, SPLIT, "before block",
     "the next line is a heading, a code fence, a rule or a table row")
rule(GAP_READ, AT_BREAK, holds_only_signs, JOIN, "only signs", "no text stands before the line break")
rule(GAP_READ, AT_BREAK, ends_block, SPLIT, "after block", "this line is a code fence, a rule or a table row")
rule(GAP_READ, AT_BREAK, ends_lone_sign, SPLIT, "quoted blank line",
     "this line is a blank one within a block quotation")
rule(GAP_READ, AT_SPACE, precedes_next_item, SPLIT_BY_CONVENTION, "next item",
     "the next marker of the list that opened this sentence follows")
rule(GAP_READ, AT_SPACE, ends_in_smile, SPLIT, "smile", "a smile stands in the place of a stop")
rule(GAP_READ, AT_SPACE, ends_in_trailer, SPLIT, "trailer",
     "laughter or a face stands in the place of a stop")

rule(LEFT_READ, AT_PUNCTUATION, follows_nothing, JOIN, "nothing before", "no word stands before the {site}")
rule(LEFT_READ, AT_COLON, ends_label, JOIN_BY_CONVENTION, "label",
     "the colon ends a label, which stays with its text")
rule(LEFT_READ, AT_STOP, is_in_aside, JOIN, "aside",
     "the {site} and a dash stand within a remark in brackets")
PLAIN_STOP = rule(LEFT_READ, AT_PERIOD | AT_EMPHATIC, is_plain_stop, SPLIT, "plain stop",
                  "{left} is no abbreviation, and no lower case follows its {site}")
rule(LEFT_READ, AT_PERIOD | AT_EMPHATIC, precedes_notation, SPLIT, "before notation",
     "{left} is no abbreviation, and code, a formula or a price follows")
rule(LEFT_READ, AT_BREAK, ends_counter, JOIN_BY_CONVENTION, "marker line",
     "the line holds only the marker of an item, which stays with it")
rule(LEFT_READ, AT_BREAK, precedes_item, SPLIT_BY_CONVENTION, "item line", "the next line opens a list item")
rule(LEFT_READ, AT_BREAK, ends_marked_up_line, SPLIT, "marked-up line",
     "the whole line is emphasised, or between tags")
rule(LEFT_READ, AT_BREAK, borders_formula, JOIN, "formula", "a displayed formula is part of its sentence")
rule(LEFT_READ, AT_BREAK, follows_formula, SPLIT, "after formula", "a capital follows a displayed formula")
rule(LEFT_READ, AT_BREAK, precedes_like_line, SPLIT, "like lines",
     "this line and the next open alike, as the items of a list do")
rule(LEFT_READ, AT_BREAK, introduces_next_line, SPLIT_BY_CONVENTION, "after colon",
     "the line ends in a colon, and the next opens with a capital")
rule(LEFT_READ, AT_BREAK, ends_salutation, SPLIT, "salutation", "the line is a greeting")
rule(LEFT_READ, AT_BREAK, ends_in_comma, JOIN, "after comma", "the line ends in a comma")
rule(LEFT_READ, AT_BREAK, ends_in_dangling_word, JOIN, "dangling word", "{left} cannot end a sentence")
rule(LEFT_READ, AT_BREAK, precedes_bold_label, SPLIT, "label line",
     "the next line opens with a label in bold")
rule(LEFT_READ, AT_BREAK, ends_in_abbreviation, JOIN, "wrapped abbreviation",
     "{left} is an abbreviation that leads on to the next line")
rule(LEFT_READ, AT_BREAK, turns_page, JOIN, "page break", "a page ends in the middle of a sentence")

rule(BOTH_READ, AT_CLAUSE, precedes_no_capital, JOIN_BY_CONVENTION, "clause without capital",
     "the {site} leads to no capital")
rule(BOTH_READ, AT_STOP, joins_dotted_name, JOIN, "dotted name", "{left} and {right} are parts of one name")
rule(BOTH_READ, AT_PERIOD | AT_EMPHATIC, lacks_only_space, SPLIT, "missing space",
     "{left} is an ordinary word, and {right} plainly opens a sentence")
rule(BOTH_READ, AT_STOP, precedes_particle, JOIN, "particle",
     "{right} begins with a particle, which ties it to what went before")
rule(BOTH_READ, AT_EMPHATIC, precedes_quotative, JOIN, "quotative", "{right} ties the quotation to its verb")
rule(BOTH_READ, AT_STOP, closes_title, JOIN, "title", "the {site} is part of a title in brackets")
rule(BOTH_READ, AT_EXCLAMATION, is_factorial, JOIN, "factorial", "{left} and its “!” are a factorial")
rule(BOTH_READ, AT_STOP, goes_on_after_closer, JOIN_BY_CONVENTION, "after closer",
     "lower case follows the closing quote or bracket")
rule(BOTH_READ, AT_EMPHATIC, precedes_remark, JOIN, "before remark",
     "a remark in brackets follows the quotation or title")
rule(BOTH_READ, AT_EMPHATIC, may_precede_speaker, JOIN_BY_CONVENTION, "speaker",
     "{right} may name who spoke the quotation")
rule(BOTH_READ, AT_STOP, is_omission, JOIN, "omission", "the {site} stands for an omission or a remark")
rule(BOTH_READ, AT_EMPHATIC, precedes_dialogue_tag, JOIN_BY_CONVENTION, "dialogue tag",
     "in dialogue set with dashes, {right} begins to say who spoke")
rule(BOTH_READ, AT_PERIOD, precedes_next_speech, SPLIT, "next speech",
     "in dialogue set with dashes, the next speaker begins")
rule(BOTH_READ, AT_EMPHATIC, ends_listed_name, JOIN, "name with mark",
     "the {site} is part of the name {left}")
rule(BOTH_READ, AT_EMPHATIC, ends_name_within, JOIN, "name before lower case",
     "{left} is a name, and lower case follows its {site}")
rule(BOTH_READ, AT_EMPHATIC, goes_on_in_quotation, JOIN_BY_CONVENTION, "within quotation",
     "lower case follows the {site} within a quotation")

rule(PERIOD_READ, AT_PERIOD, is_users_before_opener, SPLIT, "opener after user's abbreviation",
     "{left} is one of your abbreviations, but {right} opens a sentence")
rule(PERIOD_READ, AT_PERIOD, is_users, JOIN, "user's abbreviation", "{left} is one of your abbreviations")
rule(PERIOD_READ, AT_PERIOD, is_first_initial, JOIN, "first initial",
     "{left} is an initial, or letters an item")
rule(PERIOD_READ, AT_PERIOD, is_inside_date, JOIN, "inside date", "{left} and {right} are parts of a date")
rule(PERIOD_READ, AT_PERIOD, ends_counter, JOIN_BY_CONVENTION, "list marker",
     "{left} numbers an item, and stays with it")
rule(PERIOD_READ, AT_PERIOD, ends_named_label, JOIN_BY_CONVENTION, "named label",
     "{left} ends the label of its line, which stays with its text")

rule(LISTING_READ, AT_PERIOD, leads_name_with_article, JOIN, "before article",
     "{left} is an abbreviation, and {right} begins the name that it leads to")
rule(LISTING_READ, AT_PERIOD, links_number_to_name, JOIN, "number to name",
     "{left} stands between a number and a name, as a unit or in an address")
rule(LISTING_READ, AT_PERIOD, is_listed_before_opener, SPLIT, "opener after abbreviation",
     "{left} is an abbreviation, but {right} plainly opens a sentence")
rule(LISTING_READ, AT_PERIOD, is_number_before_opener, SPLIT, "opener after number",
     "{left} is a number, and {right} plainly opens a sentence")
rule(LISTING_READ, AT_PERIOD, is_letter_before_opener, SPLIT, "opener after letter",
     "{left} is a single letter, and {right} plainly opens a sentence")
rule(LISTING_READ, AT_PERIOD, ends_street_before_opener, SPLIT, "opener after street",
     "{left} follows a name, so it is no title, and {right} plainly opens a sentence")
rule(LISTING_READ, AT_PERIOD, names_by_letter, SPLIT, "letter as name",
     "{left} is no initial, since it names the thing before it")
rule(LISTING_READ, AT_PERIOD, ends_letter_series, SPLIT, "letter in series",
     "{left} is no initial, since it goes with the letter before it")
rule(LISTING_READ, AT_PERIOD, ends_measure, SPLIT, "letter as unit", "{left} is the unit of its number")
rule(LISTING_READ, AT_PERIOD, ends_compound, SPLIT, "letter in compound",
     "{left} is no initial, since a hyphen ties it to the word before")
rule(LISTING_READ, AT_PERIOD, is_never_final, JOIN, "never final",
     "{left} is an abbreviation, or part of one, that never ends a sentence")
rule(LISTING_READ, AT_PERIOD, precedes_number, JOIN, "before number",
     "{left} is an abbreviation, and a number follows")
rule(LISTING_READ, AT_PERIOD, precedes_identifier, JOIN, "before identifier",
     "{left} is an abbreviation, and {right} serves as its number")
rule(LISTING_READ, AT_PERIOD, precedes_number_sign, JOIN, "before number sign",
     "{left} is short, and a number sign with its number follows")
rule(LISTING_READ, AT_PERIOD, precedes_quoted_name, JOIN, "before quoted name",
     "{left} is an abbreviation, and a name in quotation marks follows")
rule(LISTING_READ, AT_PERIOD, ends_date, JOIN, "end of date",
     "the period belongs to a date, and no sentence opens after it")
rule(LISTING_READ, AT_PERIOD, is_short_before_lower_case, JOIN, "before lower case",
     "{left} is an abbreviation, and lower case follows")
rule(LISTING_READ, AT_PERIOD, is_ordinal_before_lower_case, JOIN, "ordinal before lower case",
     "{left} is an ordinal, and lower case follows")
rule(LISTING_READ, AT_PERIOD, may_be_clipped, JOIN, "clipped",
     "{left} may be a word cut short, and lower case follows")
rule(LISTING_READ, AT_PERIOD, precedes_day_or_zone, JOIN, "day or zone",
     "{right} names the day or the zone of the time before it")
rule(LISTING_READ, AT_PERIOD, is_leading_time, JOIN, "leading time",
     "the time leads to what it is the time of")
rule(LISTING_READ, AT_PERIOD, is_final_time, SPLIT, "final time",
     "{left} ends a time, and {right} is neither its day nor its zone")
rule(LISTING_READ, AT_PERIOD, precedes_name, JOIN, "before name",
     "{left} is an abbreviation, and {right} has a capital anywhere")
rule(LISTING_READ, AT_PERIOD, is_spaced_initial, JOIN, "initials",
     "{left} is an initial, and {right} goes on with the name")
rule(LISTING_READ, AT_PERIOD, are_unspaced_initials, JOIN, "unspaced initials",
     "{left} is initials or an acronym, and {right} may be the name that follows")
rule(LISTING_READ, AT_PERIOD, is_in_citation, JOIN, "citation",
     "{left} and {right} are both abbreviations, as in a citation")
rule(LISTING_READ, AT_PERIOD, is_ordinal, JOIN, "ordinal", "{left} is an ordinal before {right}")
rule(LISTING_READ, AT_PERIOD, is_ordinal_after_article, JOIN, "ordinal after article",
     "{left} follows a word that leads to ordinals, and {right} opens no sentence")
rule(LISTING_READ, AT_PERIOD, is_numeral_before_name, JOIN, "numeral before name",
     "{left} is a Roman ordinal before {right}")
rule(LISTING_READ, AT_PERIOD, is_short_word_before_capital, SPLIT_BY_CONVENTION, "short word",
     "{left} is short but no abbreviation, and a capital follows")
