import asyncio


async def steps(name, count, failure=None):
    try:
        for step in range(count):
            print(name, step, end="; ")
            await asyncio.sleep(0)
    except asyncio.CancelledError:
        print(name, "cancelled", end="; ")
        raise
    if failure:
        raise failure
    return name


async def tasks():
    print(await asyncio.gather(steps("a", 2), steps("b", 1, KeyError(1)), steps("c", 3), return_exceptions=True))
    task = asyncio.create_task(steps("d", 9), name="long")
    task.add_done_callback(lambda done: print(done.get_name(), done.cancelled()))
    await steps("main", 2)
    task.cancel()
    await asyncio.wait([task])
    print([await each for each in asyncio.as_completed([asyncio.sleep(0.02, "slow"), asyncio.sleep(0, "quick")])])
    done, pending = await asyncio.wait([asyncio.create_task(steps(n, n)) for n in (1, 7)], return_when="FIRST_COMPLETED")
    print([each.result() for each in done], len(pending), await asyncio.shield(pending.pop()))
    try:
        async with asyncio.TaskGroup() as group:
            group.create_task(steps("e", 1, ValueError("e")))
            group.create_task(steps("f", 9))
    except* ValueError as errors:
        print(repr(errors))


async def deadlines():
    print(await asyncio.wait_for(asyncio.sleep(0, "in time"), 60))
    try:
        await asyncio.wait_for(asyncio.Event().wait(), 0.001)
    except asyncio.TimeoutError as error:
        print(repr(error))
    try:
        async with asyncio.timeout(0.001) as limit:
            await asyncio.sleep(60)
    except TimeoutError:
        print(limit.expired())
    future = asyncio.get_running_loop().create_future()
    asyncio.get_running_loop().call_later(0.001, future.set_result, 7)
    print(future, await future, future)


async def sharing():
    jobs, places, lock = asyncio.Queue(2), asyncio.Semaphore(2), asyncio.Lock()

    async def work(name):
        while True:
            job = await jobs.get()
            async with places:
                await steps(f"{name}{job}", 1)
                async with lock:
                    await steps(f"{name}{job} locked", 2)
            jobs.task_done()

    workers = [asyncio.create_task(work(name)) for name in "xyz"]
    for job in range(5):
        await jobs.put(job)
        print("put", job, end="; ")
    await jobs.join()
    print(len(workers), len(asyncio.all_tasks()))
    asyncio.create_task(steps("left over", 9))


for program in (tasks, deadlines, sharing):
    asyncio.run(program())
print()
