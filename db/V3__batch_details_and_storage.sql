-- What a batch was made from. The last two are JSON: the entries that skipInvalid left out, and for a Monte Carlo
-- batch its nominal request, its number of samples and its seed.
alter table batch
    add column kind        text not null default 'propagation',
    add column skipped     text not null default '[]',
    add column monte_carlo text;

-- The size of all that a succeeded job keeps, which counts against APSIS_MAX_STORAGE.
alter table job add column stored_bytes bigint not null default 0;

update job
set stored_bytes = octet_length(request) + coalesce(octet_length(result), 0)
    + (select coalesce(sum(pg_column_size(samples)), 0) from ephemeris_chunk where job_id = job.id)
    + (select coalesce(sum(octet_length(content)), 0) from job_document where job_id = job.id)
where status = 'succeeded';

create index job_storage_by_owner on job (owner) include (stored_bytes) where stored_bytes > 0;
