use coap_path_abbrev::Relation;
use uncased::UncasedStr;

use crate::measure::{compare, contender, shuffled};

macro_rules! uncased_map {
    ($($name:tt)*) => {
        static MAP: phf::Map<&UncasedStr, &str> = phf::phf_map! { $(UncasedStr::new($name) => $name),* };
    };
}

coap_path_abbrev_rows::pass_relations_to!(uncased_map);

pub fn run() {
    let mut hits: Vec<&str> = MAP.values().copied().collect();
    hits.extend(["Has-Proxy", "NEXT", "intervalAfter"]);
    let misses = ["impl-info", "x-has-proxy", "nest", "has-proxies", "rd", "http://example.org/r"];
    let misses = misses.into_iter().filter(|name| !hits.contains(name));
    let names = shuffled(&hits, &Vec::from_iter(misses));
    let peer = |name: &&str| MAP.get(UncasedStr::new(name)).copied();
    assert!(names.iter().all(|name| Relation::from_name(name).map(Relation::name) == peer(name)));
    for (order, names) in [("one key", &vec!["has-proxy"; names.len()]), ("shuffled", &names)] {
        compare(
            &format!("Relation::from_name, {order}"),
            [
                contender("coap-path-abbrev", names, |name| Relation::from_name(name)),
                contender("phf::Map with uncased", names, peer),
            ],
        );
    }
}
