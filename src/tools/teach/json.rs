//! JSON for people too: its keys keep their order, and a row or a leaf takes one line.

use std::fmt::Display;

/// Of every table, report and tree that is written as JSON.
const VERSION: u32 = 1;

/// Indentation stops growing here, so that the text stays linear in the size of the value.
const MAX_INDENTATION: usize = 60;

#[derive(Clone)]
pub(crate) enum Json {
    /// A number, a string or the like, as it is written.
    Atom(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    /// A number or a truth value.
    pub fn plain(value: impl Display) -> Json {
        Json::Atom(value.to_string())
    }

    pub fn object<Key: Into<String>>(fields: impl IntoIterator<Item = (Key, Json)>) -> Json {
        Json::Object(fields.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    /// The text of a whole file: an object with these fields after the version of the format.
    pub fn document<Key: Into<String>>(fields: impl IntoIterator<Item = (Key, Json)>) -> String {
        let mut text = String::new();
        Json::versioned(fields).write(&mut text, Some(0));
        text + "\n"
    }

    /// The same on one line, for a stream that carries other lines too.
    pub fn line<Key: Into<String>>(fields: impl IntoIterator<Item = (Key, Json)>) -> String {
        let mut text = String::new();
        Json::versioned(fields).write(&mut text, None);
        text
    }

    fn versioned<Key: Into<String>>(fields: impl IntoIterator<Item = (Key, Json)>) -> Json {
        let fields = fields.into_iter().map(|(key, value)| (key.into(), value));
        Json::object([("version".to_owned(), Json::plain(VERSION))].into_iter().chain(fields))
    }

    fn has_object(&self) -> bool {
        match self {
            Json::Atom(_) => false,
            Json::List(elements) => elements.iter().any(Json::has_object),
            Json::Object(_) => true,
        }
    }

    /// With no `depth`, all of it goes on one line.
    fn write(&self, text: &mut String, depth: Option<usize>) {
        let (open, close, parts): (_, _, Vec<(Option<&str>, &Json)>) = match self {
            Json::Atom(atom) => return text.push_str(atom),
            Json::List(elements) => ('[', ']', elements.iter().map(|element| (None, element)).collect()),
            Json::Object(fields) => {
                ('{', '}', fields.iter().map(|(key, value)| (Some(&**key), value)).collect())
            }
        };
        let depth = depth.filter(|_| parts.iter().any(|(_, part)| part.has_object()));
        let new_line = |depth: usize| format!("\n{}", "  ".repeat(depth.min(MAX_INDENTATION)));
        text.push(open);
        for (index, (key, part)) in parts.into_iter().enumerate() {
            text.push_str(if index == 0 { "" } else { "," });
            text.push_str(&depth.map_or(" ".repeat(index.min(1)), |depth| new_line(depth + 1)));
            text.extend(key.map(|key| format!("\"{key}\": ")));
            part.write(text, depth.map(|depth| depth + 1));
        }
        text.extend(depth.map(new_line));
        text.push(close);
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Json {
        Json::plain(serde_json::Value::from(text))
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Json {
        value.map_or(Json::plain("null"), T::into)
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<Elements: IntoIterator<Item = T>>(elements: Elements) -> Json {
        Json::List(elements.into_iter().map(T::into).collect())
    }
}
