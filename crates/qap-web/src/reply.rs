//! JSON on its way in and out.

use qap_io::{Error, Message};
use serde::{Serialize, Serializer};
use serde_json::json;
use wasm_bindgen::JsValue;

/// JavaScript catches this as a string of JSON. Anything else that it catches is a crash.
pub struct Refusal(String);

pub type Reply<T = String> = Result<T, Refusal>;

impl Refusal {
    pub fn saying(text: impl ToString) -> Self {
        Self(json!({ "message": [{ "kind": "text", "text": text.to_string() }], "notes": [] }).to_string())
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(json!({ "message": Marked(error.message), "notes": marked(error.notes) }).to_string())
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self::saying(error)
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        refusal.0.into()
    }
}

/// A message that is written as its pieces.
pub struct Marked(pub Message);

impl Serialize for Marked {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.pieces())
    }
}

pub fn marked(messages: impl IntoIterator<Item = Message>) -> Vec<Marked> {
    messages.into_iter().map(Marked).collect()
}

pub fn reply(value: impl Serialize) -> Reply {
    Ok(serde_json::to_string(&value)?)
}
