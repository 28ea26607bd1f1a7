//! The road networks.

use itertools::Itertools;

use super::Claim;
use crate::Result;
use crate::io::Roads;
use crate::number::Field;

/// The name in the table, that of the file, n and m.
const TABLE_1: [(&str, &str, usize, usize); 16] = [
    ("Anaheim", "Anaheim", 378, 796),
    ("Barcelona", "Barcelona", 910, 1957),
    ("Berlin-Center", "berlin-center", 12116, 19724),
    ("Berlin-Mitte-Center", "berlin-mitte-center", 362, 583),
    ("Berlin-MPFC", "berlin-mitte-prenzlauerberg-friedrichshain-center", 877, 1410),
    ("Berlin-Pberg-Center", "berlin-prenzlauerberg-center", 314, 451),
    ("Berlin-Tiergarten", "berlin-tiergarten", 335, 560),
    ("ChicagoRegional", "ChicagoRegional", 11192, 35436),
    ("ChicagoSketch", "ChicagoSketch", 546, 2176),
    ("Berlin-Fhain-Center", "friedrichshain-center", 201, 339),
    ("Hessen-Asym", "Hessen-Asym", 4415, 6184),
    ("Philadelphia", "Philadelphia", 11864, 30779),
    ("Sydney", "Sydney", 29849, 67381),
    ("Terrassa-Asym", "Terrassa-Asym", 1554, 2953),
    ("Winnipeg-Asym", "Winnipeg-Asym", 903, 1923),
    ("Winnipeg", "Winnipeg", 905, 2284),
];

/// The arcs that today's Philadelphia file has beyond the table's.
const PHILADELPHIA_SURPLUS: usize = 10;

/// Recomputes the n and m of Table 1: zones are dropped, and parallel arcs count once. `read` gets
/// the name of each file, such as `Anaheim_net.tntp`.
///
/// The table's numbers of solutions come from random draws that are not published, so they cannot
/// be recomputed.
///
/// # Errors
///
/// The first that `read` returns.
pub fn table_1(mut read: impl FnMut(&str) -> Result<Roads>) -> Result<Vec<Claim>> {
    let mut claims = Vec::new();
    let mut has_other_parameters = false;
    for (name, file, n, m) in TABLE_1 {
        let whole = read(&format!("{file}_net.tntp"))?;
        if name == "Berlin-Mitte-Center" {
            let size =
                format!("{}, {}", whole.nodes_only().graph().node_count(), whole.links.len());
            claims.push(Claim::new(
                "Section 4.3",
                format!("n, m of {name} with zones"),
                "398, 871",
                size,
            ));
        }
        let roads = whole.without_zones()?;
        let arcs = roads.links.iter().map(|link| (link.from, link.to)).unique().count();
        let merged = roads.links.len() - arcs;
        let subject = if merged == 0 {
            format!("n, m of {name}")
        } else {
            format!("n, m of {name}, with {merged} parallel arcs merged")
        };
        let paper = format!("{n}, {m}");
        let ours = format!("{}, {arcs}", roads.nodes_only().graph().node_count());
        claims.push(if name == "Philadelphia" && paper != ours {
            Claim::new(
                "Table 1",
                format!("{subject}, in today's file"),
                format!("{n}, {}", m + PHILADELPHIA_SURPLUS),
                ours,
            )
            .remark_on(paper)
        } else {
            Claim::new("Table 1", subject, paper, ours)
        });
        has_other_parameters |=
            roads.links.iter().any(|link| link.congestion != Some([1, 4].map(Field::integer)));
    }
    let subject = "some networks have another B or power";
    claims.push(
        Claim::new("Section 4.2", subject, true, has_other_parameters)
            .remark_on("B = 1 and power 4 throughout"),
    );
    Ok(claims)
}
