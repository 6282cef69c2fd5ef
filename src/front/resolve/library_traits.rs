//! Which of the library's traits have which members, so that a method call need not read them all to find out.

use crate::base::symbol::Symbol;

/// Pairs of a member and its trait, sorted. `build.rs` finds them in the text, with a few that are none.
static MEMBERS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library_traits.rs"));

/// Whether a trait of this name may have members.
pub(super) fn is_library_trait(name: Symbol) -> bool {
    name.as_str().starts_with(char::is_uppercase) && MEMBERS.iter().any(|pair| name == pair.1)
}

/// The names of the traits that may have this member.
pub(crate) fn library_traits_with(member: Symbol) -> impl Iterator<Item = Symbol> {
    let first = MEMBERS.partition_point(|pair| pair.0 < member.as_str());
    MEMBERS[first..].iter().take_while(move |pair| member == pair.0).map(|pair| Symbol::new(pair.1))
}
