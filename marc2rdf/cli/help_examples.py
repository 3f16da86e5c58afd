"""The examples at the end of each command's help. A test runs them, or parses those that need a server."""

EXAMPLES = {
    "": [
        "convert delivery.mrc -o titles.csv",
        "load catalogue delivery.mrc",
        "query catalogue titles",
    ],
    "convert": [
        "convert delivery.mrc -o delivery.ttl",
        "convert delivery.mrc -o titles.csv",
        'convert "*.mrc" --to nt -o all.nt.gz',
    ],
    "report": ["report delivery.mrc"],
    "vocab": ["vocab -o labels.ttl"],
    "explain": ["explain rdau:P60048", "explain 338", "explain publisher"],
    "load": ["load catalogue delivery.mrc"],
    "export": ["export catalogue -o everything.nt.gz", "export catalogue -o titles.csv"],
    "query": [
        "query catalogue titles",
        "query catalogue by-isbn --param isbn=978-3-00-000000-3",
        'query delivery.mrc "SELECT ?title { ?r a bibo:Thesis ; rdfs:label ?title }"',
    ],
    "search": ['search catalogue "gärten ulm"'],
    "serve": ["serve catalogue"],
    "push": ["push http://localhost:7878/store delivery.mrc --update-url http://localhost:7878/update"],
    "fetch": ['fetch "tit=Obstbau and jhr=2023" -o titles.csv', "fetch --isbn 978-3-00-000000-3 --to ttl"],
    "sync": ["sync catalogue --set dnb:reiheA --from 2024-01-01"],
}


def epilog(command: str) -> str:
    """The backspace keeps click from wrapping the lines."""
    lines = EXAMPLES.get(command, [])
    return (
        "\n".join(["\b", f"Example{'s' * (len(lines) > 1)}:", *(f"  marc2rdf {line}" for line in lines)])
        if lines
        else ""
    )
