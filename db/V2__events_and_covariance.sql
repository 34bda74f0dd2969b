-- A finished job's tables beside its ephemerides. Their rows are staged in ephemeris_chunk under runs of their own, so
-- they are written, cleared and deleted as an ephemeris is. They stay hidden until a row here names their lease and run.
--
-- Each row begins as an ephemeris's does, with the seconds, the position and the velocity. After those seven come:
--   events      an index into the legend, the uncertainty of the time (s), and three measures. NaN stands for none.
--   covariance  the 21 numbers, by rows, of the lower triangular L for which the covariance is L L' (km, km/s).
--   knots       the velocity just before that time. The row is the state just after it, where a new segment starts.
create table result_table (
    job_id    uuid    not null references job on delete cascade,
    -- As in "ephemeris": empty for a propagation, and the run's label for a comparison.
    label     text    not null,
    name      text    not null,
    lease     bigint  not null,
    run       integer not null,
    row_count bigint  not null,
    -- JSON. For events, a list of {"type", "name", "body"}.
    legend    text    not null,
    primary key (job_id, label, name)
);

-- Seconds count from the initial state's epoch. The axes are those of ephemeris_row.
create view event_row as
select t.job_id, t.label, c.first_row + r.n as row_index, k.entry ->> 'type' as type, k.entry ->> 'name' as name,
       r.v[1] as seconds, nullif(r.v[9], 'NaN') as uncertainty_s,
       r.v[2] as x_km, r.v[3] as y_km, r.v[4] as z_km, r.v[5] as vx_km_s, r.v[6] as vy_km_s, r.v[7] as vz_km_s,
       case when k.entry ->> 'type' <> 'approach' then nullif(r.v[10], 'NaN') end as elevation_deg,
       case when k.entry ->> 'type' <> 'approach' then nullif(r.v[11], 'NaN') end as azimuth_deg,
       case when k.entry ->> 'type' <> 'approach' then nullif(r.v[12], 'NaN') end as range_km,
       k.entry ->> 'body' as body,
       case when k.entry ->> 'type' = 'approach' then r.v[10] end as distance_km,
       case when k.entry ->> 'type' = 'approach' then r.v[11] end as relative_speed_km_s
from result_table t
join ephemeris_chunk c using (job_id, lease, run)
cross join lateral (
    select (i - 1) / 12 as n, array_agg(value order by i) as v
    from unnest(c.samples) with ordinality as sample (value, i)
    group by 1
) r
join lateral jsonb_array_elements(t.legend::jsonb) with ordinality as k (entry, place) on k.place = r.v[8] + 1
where t.name = 'events';
