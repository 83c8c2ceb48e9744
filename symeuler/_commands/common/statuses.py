"""These are the exit statuses that the commands share, besides 0 for success."""

ANSWER_IS_NO = 1  # a claim is refuted, a target is out of reach, or a result is not verified
BAD_INPUT = 2
UNDECIDED = 3
