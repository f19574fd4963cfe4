//! The geometry of charts and nets: each label is there, and nothing covers it.

use std::fmt::Write;

use roxmltree::{Document, Node};

use crate::Desk;
use crate::pictures::texts;

/// The left, the top, the right and the bottom.
type Frame = [f64; 4];

fn number(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// The same numbers below a bound in each run.
fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    }
}

/// Each text with its frame, by the widths of DejaVu Sans rounded down.
fn labels(document: &Document<'_>) -> Vec<(String, Frame)> {
    let label = |node: Node<'_, '_>| {
        let (text, x, y) = (node.text().unwrap().trim(), number(node, "x"), number(node, "y"));
        let size = node.attribute("font-size").map_or(13.0, |size| size.parse().unwrap());
        let ems = text.chars().map(|letter| match letter {
            'W' | 'm' => 0.97,
            '0'..='9' | 'O' | 'C' | 'U' | 'R' => 0.63,
            _ if "iljftrIJ -/:.,".contains(letter) => 0.27,
            _ => 0.52,
        });
        let length = size * ems.sum::<f64>();
        let before = match node.attribute("text-anchor").unwrap() {
            "start" => 0.0,
            "middle" => length / 2.0,
            _ => length,
        };
        let frame = if node.has_attribute("transform") {
            [x - 0.76 * size, y + before - length, x + 0.2 * size, y + before]
        } else {
            [x - before, y - 0.76 * size, x - before + length, y + 0.2 * size]
        };
        (text.to_owned(), frame)
    };
    document.descendants().filter(|node| node.has_tag_name("text")).map(label).collect()
}

fn overlap(a: Frame, b: Frame) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// The labels of a picture, which must be on the page and apart.
#[track_caller]
fn labels_apart(document: &Document<'_>) -> Vec<(String, Frame)> {
    let [width, height] = ["width", "height"].map(|name| number(document.root_element(), name));
    let labels = labels(document);
    for (index, label @ (_, own)) in labels.iter().enumerate() {
        assert!(own[0] >= 0.0 && own[1] >= 0.0 && own[2] <= width && own[3] <= height, "{label:?}");
        assert_eq!(labels[..index].iter().find(|other| overlap(other.1, *own)), None, "{label:?}");
    }
    labels
}

/// The chart of a week on 8 machines, in which each order has three steps.
fn week(orders: usize, prefix: &str, has_dates: bool) -> String {
    let (mut roll, mut plant) = (dice(7), String::new());
    let days = if has_dates { ", days = 'Mon-Sat'" } else { "" };
    for machine in 0..8 {
        writeln!(plant, "[[resource]]\nname = 'machine {machine}'\ncapacity = 1").unwrap();
    }
    for part in 0..6 {
        let (mut places, mut uses) = (String::new(), String::new());
        for step in 0..3 {
            let minutes = if part + step == 7 { 360 } else { [20, 30, 45, 60][roll(4)] };
            let (machine, next) = ((3 * part + step) % 8, step + 1);
            write!(places, "{{ from = 's{step}', to = 's{next}', time = '{minutes} min' }},")
                .unwrap();
            write!(
                uses,
                "{{ resource = 'machine {machine}', take = 's{step}', release = 's{next}' }},"
            )
            .unwrap();
        }
        writeln!(
            plant,
            "[[subsystem]]\nname = 'part {part}'\nplaces = [{places}]\nuses = [{uses}]"
        )
        .unwrap();
        writeln!(plant, "windows = [{{ transition = 's0', open = ['06:00', '22:00']{days} }}]")
            .unwrap();
    }
    let mut table = String::from("id,subsystem,due\n");
    for order in 1000..1000 + orders {
        let day = if has_dates { format!("2026-03-0{} ", 2 + roll(6)) } else { String::new() };
        writeln!(table, "{prefix}{order},part {},{day}{}:00", roll(21) / 4, 14 + roll(9)).unwrap();
    }
    let desk = Desk::new();
    desk.write("p.toml", plant).write("o.csv", table);
    desk.run(&["schedule", "p.toml", "--orders", "o.csv", "--gantt", "out.svg"]).unwrap();
    desk.read("out.svg")
}

#[test]
fn each_bar_of_a_week_shows_its_order() {
    for (orders, prefix, has_dates, widths) in [
        (8, "WO-", true, 880.0..881.0),
        (30, "WO-", true, 881.0..2000.0),
        (40, "WO-", false, 881.0..3000.0),
        (200, "WO-", true, 4000.0..9200.0),
        (200, "CUSTOMER-2026-03/", true, 4000.0..9200.0),
        (600, "WO-", true, 4000.0..9200.0),
    ] {
        let chart = week(orders, prefix, has_dates);
        let document = Document::parse(&chart).unwrap();
        let width = number(document.root_element(), "width");
        assert!(widths.contains(&width), "{orders} orders: {width}");
        let (labels, mut bars) = (labels_apart(&document), 0);
        for bar in document.descendants().filter(|node| node.has_tag_name("rect")) {
            let tip = bar.first_element_child().and_then(|title| title.text()).unwrap_or("");
            let Some(start) = tip.find(prefix) else { continue };
            let id = &tip[start..start + prefix.len() + 4];
            let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| number(bar, name));
            let near = [x - 100.0, y, x + width + 100.0, y + height + 20.0];
            assert!(labels.iter().any(|own| overlap(own.1, near) && own.0.ends_with(id)), "{tip}");
            bars += 1;
        }
        assert!(bars >= if orders <= 200 { 4 } else { 3 } * orders, "{orders} orders: {bars}");
    }
}

#[test]
fn an_axis_of_dates_has_weekdays() {
    let axis = |dates: &str| {
        let plant = crate::plants::problem("", &[&format!("transfer = '1 h'\ndue = [{dates}]")]);
        let desk = Desk::new();
        desk.write("p.toml", plant).run(&["schedule", "p.toml", "--gantt", "out.svg"]).unwrap();
        let chart = desk.read("out.svg");
        labels_apart(&Document::parse(&chart).unwrap());
        texts(&chart).join("|")
    };
    assert!(axis("2026-03-02 22:00, 2026-03-03 20:00").contains("|Tue 2026-03-03"));
    assert!(
        axis("2026-03-02T22:00:00+09:00, 2026-03-03T20:00:00+09:00").contains("|Tue 2026-03-03")
    );
    assert!(axis("1969-12-26 22:00, 1969-12-27 20:00").contains("|Sat 1969-12-27"));
    assert!(axis("2026-03-01, 2026-03-30").contains("|2026-03-09|Mon"));
}

#[test]
fn thousands_of_orders_stay_a_small_profile() {
    let desk = Desk::new();
    let orders = (0..7000).fold("id,due\n".to_owned(), |rows, id| rows + &format!("x{id},{id}\n"));
    desk.write("p.toml", crate::plants::problem("", &["transfer = 1"])).write("o.csv", orders);
    desk.run(&["schedule", "p.toml", "--orders", "o.csv", "--gantt", "out.svg"]).unwrap();
    let chart = desk.read("out.svg");
    assert!(
        chart.len() < 100_000 && chart.contains("width=\"880\"") && chart.contains("mean number")
    );
}

/// Points all along a path of lines and cubic curves.
fn points_of(path: &str) -> Vec<[f64; 2]> {
    let mut points = Vec::new();
    for part in path.split(['M', 'L', 'C']).skip(1) {
        let numbers = Vec::from_iter(part.split(' ').map(|text| text.parse::<f64>().unwrap()));
        let given = numbers.chunks(2).map(|pair| [pair[0], pair[1]]);
        let controls = Vec::from_iter(points.last().copied().into_iter().chain(given));
        for share in (0..=60).map(|step| f64::from(step) / 60.0) {
            let mut own = controls.clone();
            for count in (1..own.len()).rev() {
                for index in 0..count {
                    let (from, to) = (own[index], own[index + 1]);
                    own[index] = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
                }
            }
            points.push(own[0]);
        }
    }
    points
}

#[test]
fn no_arc_crosses_a_label() {
    let mut graphs = Vec::from(
        [
            include_str!("../../examples/workshop.toml"),
            include_str!("../../examples/assembly.toml"),
            include_str!("../../examples/anodizing.toml"),
            include_str!("../../examples/bakery.toml"),
            include_str!("../../examples/metro.csv"),
        ]
        .map(String::from),
    );
    for seed in 0..30 {
        let (mut roll, count) = (dice(seed as u64), 2 + seed);
        let mut table = String::from("from,to,tokens,time,name\n");
        let name = |index: usize| format!("{}{index}", ["t", "loading station ", "WWW"][index % 3]);
        for place in 0..2 * count {
            let (from, to, time) = (roll(count), roll(count), roll(3));
            let label = [String::new(), format!("the buffer of parts {place}")];
            let (tokens, label) = (usize::from(from >= to), &label[roll(2)]);
            writeln!(table, "{},{},{tokens},{time},{label}", name(from), name(to)).unwrap();
        }
        graphs.push(table);
    }
    for graph in graphs {
        let picture = dioid::graph::EventGraph::parse(&graph).unwrap().to_svg().unwrap();
        let document = Document::parse(&picture).unwrap();
        let labels = labels_apart(&document);
        let arcs = document.descendants().filter(|node| node.attribute("fill") == Some("none"));
        let points = Vec::from_iter(arcs.flat_map(|arc| points_of(arc.attribute("d").unwrap())));
        assert!(labels.len() > 2 && !points.is_empty());
        for [x, y] in points {
            let crossed = labels.iter().find(|label| overlap(label.1, [x, y, x, y]));
            assert_eq!(crossed, None, "at {x}, {y} in {graph}");
        }
    }
}
