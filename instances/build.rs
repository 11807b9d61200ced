//! Turns catalogue.csv into a table of entries, each holding the text of its file in data/.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=catalogue.csv");
    let mut rows: Vec<(String, usize, i64, bool)> =
        csv::Reader::from_path("catalogue.csv")?.deserialize().collect::<Result<_, _>>()?;
    rows.sort_by_key(|(name, size, ..)| {
        let family: String = name.chars().take_while(char::is_ascii_alphabetic).collect();
        (family, *size, name.clone())
    });
    let entries = rows.iter().map(|(name, size, best_known, proven_optimal)| {
        format!(
            r#"Entry {{
                name: "{name}", size: {size}, best_known: {best_known}, proven_optimal: {proven_optimal},
                text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/{name}.dat")),
            }},"#
        )
    });
    let table = format!("&[{}]", entries.collect::<String>());
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("entries.rs"), table)?)
}
