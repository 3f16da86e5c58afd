"""Records as library systems and toolkits export them."""

import json
import re

from support import as_xml


def as_aleph(records, first=1):
    lines = []
    for number, each in enumerate(records, first):
        lines += [f"{number:09} FMT   L BK", f"{number:09} LDR   L {str(each.leader).replace(' ', '^')}"]
        for field in each:
            if field.control_field:
                lines.append(f"{number:09} {field.tag}   L {field.data.replace(' ', '^')}")
            else:
                subfields = "".join(f"$${code}{value}" for code, value in field.subfields)
                lines.append(f"{number:09} {field.tag}{''.join(field.indicators)} L {subfields}")
    return "".join(f"{line}\n" for line in lines).encode()


def as_aleph_xml(records):
    data = re.sub(rb"<leader>(.*?)</leader>", rb'<controlfield tag="LDR">\1</controlfield>', as_xml(records))
    return re.sub(rb'(?:(?<="LDR">)|(?<="008">))[^<]*', lambda match: match[0].replace(b" ", b"^"), data)


def _lists(record, text):
    control = [{"tag": field.tag, text: field.data} for field in record if field.control_field]
    data = [
        {"tag": field.tag, "ind1": field.indicator1, "ind2": field.indicator2}
        | {"subfields": [{"code": code, text: value} for code, value in field.subfields]}
        for field in record
        if not field.control_field
    ]
    return control, data


def _marc_json(record):
    control, data = _lists(record, "data")
    data = [{"tag": each["tag"], "ind": each["ind1"] + each["ind2"], "subfield": each["subfields"]} for each in data]
    return {"leader": str(record.leader), "controlfield": control, "datafield": data}


def _plurals(record):
    control, data = _lists(record, "content")
    return {"controlFields": control, "dataFields": data, "leader": str(record.leader)}


def _tag_and_value(record):
    control, data = _lists(record, "value")
    return {"leader": str(record.leader), "fields": control + data}


def _marc_hash(record):
    rows = [[f.tag, f.data] if f.control_field else [f.tag, *f.indicators, f.subfields] for f in record]
    return {"type": "marc-hash", "version": [1, 0], "leader": str(record.leader), "fields": rows}


def _catmandu(record):
    rows = [
        [f.tag, None, None, "_", f.data] if f.control_field else [f.tag, *f.indicators, *sum(f.subfields, ())]
        for f in record
    ]
    return {"_id": record["001"].data, "record": [["LDR", " ", " ", "_", str(record.leader)], *rows]}


def json_spellings(records):
    def dumped(value):
        return json.dumps(value, ensure_ascii=False).encode()

    arrays = {"marc-json": _marc_json, "plurals": _plurals, "tag and value": _tag_and_value, "marc-hash": _marc_hash}
    return {name: dumped(list(map(spell, records))) for name, spell in arrays.items()} | {
        "catmandu": b"".join(dumped(_catmandu(each)) + b"\n" for each in records)
    }


def without_zeros(data):
    return re.sub(rb'"tag": "0*(\d+)"', rb'"tag": \1', data)
