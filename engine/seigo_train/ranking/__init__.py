"""Train the forests that rank candidates, and weigh the evidence of documents."""
