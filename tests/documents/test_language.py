import pytest

from alek.documents.language import is_english

OTHER = [
    "Me gusta mucho la escuela porque tengo amigos y los profesores son muy buenos con nosotros.",
    "Je pense que la vie dans une grande ville est plus difficile pour les enfants.",
    "Ich finde, dass die Schule zu früh beginnt, und ich bin am Morgen immer sehr müde.",
    "Eu acho que a escola é muito importante para o futuro das crianças, mas não gosto de provas.",
    "Saya suka pergi ke sekolah dengan teman dan guru yang baik itu.",
    "Mielestäni koulupäivät alkavat liian aikaisin, sillä nuoret tarvitsevat enemmän unta kuin aikuiset yleensä.",
    "Я думаю, что школа начинается слишком рано.",
    "我认为学校开始得太早了。",
    "أعتقد أن المدرسة تبدأ مبكرا جدا",
]
ENGLISH = [
    "me no like scool becaus techer is vary angri evry day",
    "i wan go hom. mai frend he no com. is bad dei",
    "My grandmother say 'el que no trabaja no come' and I think that it is true.",
    "I come from 北京 and my name is 王小明.",
    "I visited Los Angeles, Las Vegas and El Paso.",
    "Shopping list: apples, bread, milk",
    "Informations",
    "12 + 3 😀",
    "",
]


@pytest.mark.parametrize("text", OTHER)
def test_other_languages_are_told(text):
    assert not is_english(text)


@pytest.mark.parametrize("text", ENGLISH)
def test_poor_short_or_mixed_english_is_english(text):
    assert is_english(text)


def test_another_language_gets_one_notice_and_no_check(opened):
    result = opened("a.txt", "My essay\n\n" + OTHER[0] * 30)
    assert (result.documents, result.failures) == ([], [])
    assert result.notices == ["a.txt is not in English, so it was not checked."]
