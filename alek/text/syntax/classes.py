"""Classes of words that grammars list. They are model-written, from general knowledge of English."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


BE = _words("am is are was were be been being 'm 're")
FINITE_BE = _words("am is are was were 'm 're")
HAVE = _words("have has had 've")
DO = _words("do does did")
MODALS = _words("can could will would shall should must may might ca wo sha 'll cannot")
AUXILIARIES = BE | HAVE | DO | MODALS | {"'s", "'d"}
NOT = _words("not n't")

SUBJECT_PRONOUNS = _words("i you he she it we they")
OBJECT_PRONOUNS = _words("me you him her it us them")
IN_FULL = {"'s": "is", "'re": "are", "'m": "am", "'ve": "have", "'ll": "will", "'d": "would"}
POSSESSIVES = _words("my your his her its our their")
QUESTION_WORDS = _words("what where when why how who which")
CLAUSE_OPENERS = _words("because if although though while whereas unless whether but")
ASIDE_OPENERS = _words("e.g. i.e. e.g i.e such including especially like particularly together along")
FREQUENCY_ADVERBS = _words("always never often usually sometimes seldom rarely normally")

NUMBERS = _words(
    "two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen"
    " nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million"
)
FOR_ONE = _words("a an every each another this that one")
FOR_SEVERAL = _words("many several few fewer these those both various") | NUMBERS

COLLECTIVES = _words(
    "family staff team audience government committee class group crowd public band company council jury crew couple"
    " army club community generation population faculty orchestra choir board management press youth party union"
    " department firm cast panel parliament pair side opposition enemy navy gang squad administration cabinet"
    " commission congregation majority minority bank"
)
"""In British English they take either a singular or a plural verb."""
OF_EITHER_NUMBER = _words(
    "data media fish sheep deer series species means aircraft offspring headquarters politics economics statistics"
    " ethics athletics gymnastics electronics genetics dynamics mechanics crossroads barracks whereabouts personnel"
    " none bulk rest half percent per cent part remainder total range variety handful bunch dozen proportion percentage"
    " fraction third quarter thirds quarters host set subset kind sort type following former latter rich poor young"
    " elderly other more most few many thanks graffiti bacteria criteria agenda"
)
ALWAYS_PLURAL = _words("people police cattle children men women clothes")
SINGULAR_IN_S = _words("news physics mathematics maths linguistics measles diabetes")
RELATIVES = _words(
    "mother father mum mom dad brother sister son daughter husband wife uncle aunt grandmother grandfather grandma"
    " grandpa cousin nephew niece boy girl man woman"
)
"""Two of them that are joined by "and" are two people, where "my friend and colleague" may be one."""
FIGURES = _words("number percentage proportion")
"""After "the" they are singular, whatever they count."""
AMOUNTS = _words("lot lots plenty number most some all majority")
"""Before "of", they take the number of what follows."""

WEEKDAYS = _words("monday tuesday wednesday thursday friday saturday sunday")
MONTHS = _words("january february march april may june july august september october november december")
TIME_UNITS = _words("second minute hour day week month year decade century")
TIME_SPANS = frozenset({unit + "s" for unit in TIME_UNITS} | {"centuries", "ages"})
NAMED_TIMES = WEEKDAYS | MONTHS | _words("yesterday today tomorrow tonight ago")
PERIODS = _words("day night week weekend month year morning afternoon evening summer winter spring autumn term time")
MEASURES = TIME_SPANS | _words("dollars pounds euros miles kilometres kilometers metres meters kilos degrees")

REPORTING_VERBS = _words(
    "think believe say know feel hope find suggest claim argue suppose guess realize realise show mean tell assume"
    " agree hear see notice understand decide insist fear worry ensure indicate report expect wish doubt state prove"
)
"""A clause may follow them with no "that"."""
DEMANDS = _words(
    "suggest recommend demand insist request require propose ask urge order advise prefer mandate stipulate essential"
    " important vital necessary crucial imperative desirable advisable critical suggestion recommendation requirement"
    " proposal condition lest"
)
"""The clause after them may have the plain form of the verb, whatever its subject."""
OFFICES = _words("position post role job title rank office")
"""After one of them and "of", a job needs no article."""

FOR_PATTERNS = {
    "AUXILIARY": AUXILIARIES,
    "FINITE_BE": FINITE_BE,
    "FREQUENCY": FREQUENCY_ADVERBS,
    "SEVERAL": FOR_SEVERAL,
    "COLLECTIVE": COLLECTIVES,
    "ANY_NUMBER": OF_EITHER_NUMBER | ALWAYS_PLURAL | SINGULAR_IN_S,
    "PERIOD": (PERIODS | WEEKDAYS) - {"time"},
    "REPORTING": frozenset(f"{verb}*" for verb in REPORTING_VERBS),
    "DEMAND": frozenset(f"{word}*" for word in DEMANDS),
}
"""The names by which rules know these classes."""
