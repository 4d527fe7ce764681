"""Rule files in, a KnowledgeBase or a list of problems out."""
