//! Reads Checkstyle's XML.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::report::{Point, Report, Span};

/// `None` when the text holds no such XML. Banners before and after it are skipped.
pub fn read(text: &str) -> Option<Result<Vec<Report>, String>> {
    Some(
        read_element(&text[text.find("<checkstyle")?..])
            .map_err(|cause| format!("its XML is broken: {cause}")),
    )
}

fn read_element(xml: &str) -> Result<Vec<Report>, String> {
    let mut reader = Reader::from_str(xml);
    let (mut reports, mut file) = (Vec::new(), String::new());
    loop {
        match reader.read_event().map_err(|error| error.to_string())? {
            Event::End(element) if element.name().0 == "checkstyle" => return Ok(reports),
            Event::Empty(element) if element.name().0 == "checkstyle" => return Ok(reports),
            Event::Eof => return Err("it ends too soon".to_owned()),
            Event::Start(element) | Event::Empty(element) => match element.name().0 {
                "file" => file = attribute(&element, "name").unwrap_or_default(),
                "error" => reports.extend(report(&element, &file)),
                _ => {}
            },
            _ => {}
        }
    }
}

fn report(element: &BytesStart<'_>, file: &str) -> Option<Report> {
    let number = |name| {
        attribute(element, name)?
            .parse()
            .ok()
            .filter(|number| *number > 0)
    };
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
    Some(
        attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}
