-- A connection keeps the plans that it made while the tables were tiny, and a long import would then read them whole for each issue.
ALTER FUNCTION index_for_search SET enable_seqscan = off;
