"""What a rule file may ask for. The manual states these figures."""

MOST_BYTES = 8_000_000
MOST_MACROS = 500
MOST_RULES = 500
MOST_NESTING = 30
MOST_REPEATS = 10_000
# All the patterns of a file together: in characters once macros are expanded, and in elements once
# counted repeats are written out, as `regex` does when it compiles them.
MOST_PATTERN_SIZE = 50_000

# Seconds of processor time for one match, and the extra for each character of the word at the cursor.
MATCH_SECONDS = 0.5
MATCH_SECONDS_PER_CHARACTER = 2e-6
# Each character read earns this much time, and up to `CREDIT_SECONDS` can be saved.
EARNED_SECONDS = 20e-6
EARNED_SECONDS_PER_RULE = 5e-6
CREDIT_SECONDS = 2.0
