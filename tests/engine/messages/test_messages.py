"""An edit in, its kind and cause out. The sentences are model-written."""

import pytest

from alek.engine.messages import describe
from alek.engine.messages.pointers import pointed
from alek.flag import HINTS


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("She can [rides>ride] a horse.", "verb-form", 'After "can", use the base form'),
        ("She can't [rides>ride] a horse.", "verb-form", 'After "can\'t", use the base form'),
        ("We have [went>gone] home.", "verb-form", 'After "have", use the past participle'),
        ("I enjoy [to swim>swimming] here.", "verb-form", 'After "enjoy", use the -ing form'),
        ("We want [>to ]go home.", "verb-form", 'After "want", put "to"'),
        ("He [do>does]n't like it.", "agreement", 'With "He", use "doesn\'t", not "don\'t"'),
        ("The price of these books [are>is] high.", "agreement", 'The subject "price" is singular'),
        ("Most of the students [does>do] it.", "agreement", '"Most of the students" is plural'),
        ("Tom and Ann [has>have] a car.", "agreement", '"Tom and Ann" is plural'),
        ("Yesterday I [go>went] home.", "tense", '"Yesterday" is in the past'),
        ("They [>are ]going home.", "auxiliary", '"going" needs the helping verb "are"'),
        ("I have three [brother>brothers].", "noun-number", 'After "three", use the plural'),
        ("We need more [equipments>equipment].", "noun-number", "uncountable"),
        ("Many [womans>women] work.", "noun-number", "irregular plural"),
        ("She is [>a ]good doctor.", "determiner", 'add "a" before "good doctor"'),
        ("It took [a>an] hour.", "determiner", '"hour" begins with a vowel sound'),
        ("It is [>the ]best film.", "determiner", '"best" points to one particular thing'),
        ("It depends [of>on] you.", "preposition", 'After "depends", use the preposition "on"'),
        ("I am good [on>at] tennis.", "preposition", 'After "good", use the preposition "at"'),
        ("It is true, [like>as] they say.", "preposition", "Before a subject and its verb"),
        ("I like it because [>it ]is fun.", "pronoun", 'The verb "is" needs a subject'),
        ("I know a man [which>who] sings.", "pronoun", "For people"),
        ("She sings [beautiful>beautifully].", "word-form", "how something is done"),
        ("I am very [boring>bored].", "word-form", "the person who has the feeling"),
        ("We [go always>always go] there.", "word-order", 'Put "always" before the main verb'),
        ("My [sisters>sister's] car is red.", "punctuation", 'whose it is, use an apostrophe: "sister\'s"'),
        ("I think [its>it's] good.", "spelling", 'You mean "it is"'),
        ("I am [writting>writing] to you.", "spelling", 'Do not double the "t" of "write" before -ing'),
        ("The bus [stoped>stopped] here.", "spelling", 'Double the "p" of "stop" before -ed'),
        ("She is [useing>using] it.", "spelling", '"use" loses its "e" before -ing'),
        ("He is [studing>studying] law.", "spelling", '"study" keeps its "y" before -ing'),
        ("It [happend>happened] today.", "spelling", 'Add -ed to "happen"'),
        ("The plant is [dieing>dying].", "spelling", '"die" has a special form'),
        ("I was [choosen>chosen].", "verb-form", "This verb is irregular"),
        ("She [teached>taught] us.", "verb-form", "This verb is irregular"),
        ("It is [gooder>better] now.", "word-form", "compares with an irregular form"),
        ("We [payed>paid] for it.", "verb-form", "This verb is irregular"),
        ("I like [he's>his] car.", "spelling", 'means "he is"'),
        ("My dad [it's>is] tall.", "pronoun", "already has a subject"),
        ("Live on [you>your] own.", "pronoun", "To say whose"),
        ("We only need [>to ]wake up earlier.", "verb-form", '"to"'),
        ("If a student don't attend [to>] class for personal reasons, he fails.", "preposition", "No preposition"),
        ("He [not is>is not] here.", "word-order", 'Put "not" after "is"'),
        ("There is [not>no] time.", "word-choice", "Before a noun"),
        ("It rained, [however>but] we went.", "word-choice", "cannot join two parts"),
        ("I have a dog [it>that] can swim.", "pronoun", 'To say more about "dog"'),
        ("I like books, and [it>they] teach us.", "pronoun", "For more than one"),
        ("They are capable [to swim>of swimming].", "verb-form", 'After "capable", use "of" and the -ing form'),
        ("I have two [hobbys>hobbies].", "spelling", 'The "y" of "hobby" becomes "i" before -es'),
        ("It is [realy>really] good.", "spelling", 'Add -ly to "real"'),
        ("It is [absolutelly>absolutely] true.", "spelling", 'The ending -ly has only one "l"'),
        ("It is [usefull>useful].", "spelling", 'The ending -ful has only one "l"'),
        ("We saw an [advertisment>advertisement].", "spelling", '"advertise" keeps its "e" before -ment'),
        ("I [recieved>received] it.", "spelling", "Check the spelling"),
        ("I [did'nt>didn't] go.", "spelling", "Check the spelling"),
    ],
)
def test_a_message_names_the_cause(marked, text, kind, cause):
    found, message = describe(*marked(text))
    assert found == kind
    assert cause in message


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("The studnets in my class is kind.", '"studnets"'),
        ("He don’t like coffee.", '"don’t"'),
        ("MY SISTER CAN RIDES A HORSE VERY WELL.", '"RIDES"'),
    ],
)
def test_a_message_quotes_the_writers_own_spelling(checker, text, quoted):
    assert quoted in checker.check(text)[-1].message


def test_a_flag_with_no_fix_says_which_words_to_check():
    assert '"good a"' in pointed(HINTS["usage"], "usage", "good\na")
    assert pointed("A check's own message.", "usage", "good") == "A check's own message."


def test_a_missing_short_form_is_named_in_full(marked):
    page, edit = marked("They [>are ]going home.")
    assert describe(page, edit._replace(tokens=("'re",))) == (
        "auxiliary",
        '"going" needs the helping verb "are" before it.',
    )
