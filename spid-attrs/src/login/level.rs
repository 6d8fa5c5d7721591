//! Finds the level that a login states, and whether its ID token is about the same person.

use super::Source;
use super::policy::Rules;
use super::signs::Names;
use crate::form::json::mapped;
use crate::form::json::value::{collect_level, is_absent};
use crate::generated::{LEVEL, OIDC};
use crate::syntax::json::{Json, Tokens};
use crate::table::StatedLevel;

/// What a caller passes beside the login.
#[derive(Clone, Copy)]
pub(super) struct Beside<'a> {
    pub acr: Option<&'a str>,
    pub id_token: Option<Json<'a>>,
}

/// The level of the whole login. `usual` is what the login's own usual place states.
///
/// One place must state the level: the ID token if there is one, and there the mapped name if there
/// is one. The call's `acr` can stand in for that place. Every other place can only lower the level,
/// since a broker may put a value of its own there.
pub(super) fn of_login(
    rules: &Rules,
    source: Source,
    names: &Names<'_>,
    usual: StatedLevel,
    beside: Beside<'_>,
) -> StatedLevel {
    let split = |names: &Names<'_>, usual: StatedLevel| match &rules.level_name {
        Some(name) => (under_name(rules, source, names, name), usual.lowest),
        None => (usual, None),
    };
    let (mut level, in_usual_place) = split(names, usual);
    let mut ceilings = [in_usual_place, None, None];
    if let Some(token) = beside.id_token {
        let mut usual = StatedLevel::default();
        for (_, value) in token.members().filter(|(key, _)| Some(*key) == LEVEL.oidc) {
            collect_level(&mut usual, value, rules.usual_spellings(), false);
        }
        ceilings[1] = level.lowest;
        (level, ceilings[2]) = split(&Names::Object(token), usual);
    }
    beside.acr.inspect(|acr| level.add_given(acr, &rules.spellings));
    ceilings.into_iter().for_each(|ceiling| level.lower_to(ceiling));
    level
}

fn under_name(rules: &Rules, source: Source, names: &Names<'_>, name: &str) -> StatedLevel {
    let mut level = StatedLevel::default();
    let mut add = |values: Json<'_>| {
        collect_level(&mut level, values, &rules.spellings, source.has_variables());
    };
    match names {
        Names::Xml(elements) => {
            let called = elements.iter().filter(|(own, ..)| *own == name);
            called.for_each(|(.., values)| add(Tokens::of_texts(values).root()));
        }
        Names::Object(object) if source.has_variables() => {
            let is_it = |key| rules.variables.is_called(key, name, source == Source::Headers);
            object.members().filter(|(key, _)| is_it(key)).for_each(|(_, values)| add(values));
        }
        Names::Object(object) => _ = mapped::find(*object, name, true, &mut add),
    }
    level
}

/// Whether both objects name one and the same subject, which is not empty.
pub(super) fn have_same_subject(token: Json<'_>, userinfo: Json<'_>) -> bool {
    subject(token).is_some_and(|own| subject(userinfo) == Some(own))
}

fn subject(claims: Json<'_>) -> Option<&str> {
    let stated = claims.members().filter(|(key, _)| Some(*key) == OIDC.subject);
    let mut texts = stated.flat_map(|(_, values)| values.values()).map(|value| {
        value.string().or(value.digits()).filter(|_| !is_absent(value) && !value.is_cut())
    });
    texts.next()?.filter(|first| texts.all(|other| other == Some(first)))
}
