//! Reads Checkstyle's XML.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::place::Placer;
use super::report::{Point, Report, Span};

/// `None` when the text holds no such XML. Banners before and after it are skipped.
pub fn read(text: &str, placer: &mut Placer<'_>) -> Option<Result<(), String>> {
    Some(read_element(&text[text.find("<checkstyle")?..], placer))
}

fn read_element(xml: &str, placer: &mut Placer<'_>) -> Result<(), String> {
    let mut reader = Reader::from_str(xml);
    let mut file = String::new();
    loop {
        match reader.read_event().map_err(|error| format!("its XML is broken: {error}"))? {
            Event::End(element) if element.name().0 == "checkstyle" => return Ok(()),
            Event::Empty(element) if element.name().0 == "checkstyle" => return Ok(()),
            Event::Eof => return Err("its XML is broken: it ends too soon".to_owned()),
            Event::Start(element) | Event::Empty(element) => match element.name().0 {
                "file" => file = attribute(&element, "name").unwrap_or_default(),
                "error" => report(&element, &file).map_or(Ok(()), |report| placer.add(report))?,
                _ => {}
            },
            _ => {}
        }
    }
}

fn report(element: &BytesStart<'_>, file: &str) -> Option<Report> {
    let number = |name| attribute(element, name)?.parse().ok().filter(|number| *number > 0);
    let severity = attribute(element, "severity");
    (severity.as_deref() != Some("ignore")).then(|| Report {
        file: file.to_owned(),
        message: attribute(element, "message").unwrap_or_default(),
        severity,
        rule: attribute(element, "source").filter(|source| !source.is_empty()),
        span: Span {
            start: Point::from_one(number("line"), number("column")),
            end: Point::default(),
        },
        ..Report::default()
    })
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let attribute = element.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}
