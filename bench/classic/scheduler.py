"""Many small classes: tasks that pass packets to each other through a priority scheduler."""


class Packet:
    def __init__(self, kind, destination):
        self.kind = kind
        self.destination = destination
        self.next = None
        self.data = [0, 0, 0, 0]
        self.cursor = 0


class Queue:
    def __init__(self):
        self.head = None
        self.tail = None

    def put(self, packet):
        packet.next = None
        if self.tail is None:
            self.head = packet
        else:
            self.tail.next = packet
        self.tail = packet

    def take(self):
        packet = self.head
        self.head = packet.next
        if self.head is None:
            self.tail = None
        return packet

    def is_empty(self):
        return self.head is None


class Task:
    def __init__(self, scheduler, priority):
        self.scheduler = scheduler
        self.priority = priority
        self.inbox = Queue()
        self.held = False
        self.runs = 0

    def is_ready(self):
        return not self.held and not self.inbox.is_empty()

    def step(self):
        self.runs += 1
        self.handle(self.inbox.take())

    def send(self, packet, destination):
        packet.destination = destination
        self.scheduler.deliver(packet)


class Producer(Task):
    def __init__(self, scheduler, priority):
        super().__init__(scheduler, priority)
        self.count = 0

    def handle(self, packet):
        for index in range(4):
            self.count = self.count % 26 + 1
            packet.data[index] = self.count
        packet.cursor = 0
        self.send(packet, 1 + self.count % 2)


class Handler(Task):
    def __init__(self, scheduler, priority, device):
        super().__init__(scheduler, priority)
        self.device = device

    def handle(self, packet):
        if packet.cursor >= len(packet.data):
            self.send(packet, 0)
        else:
            self.send(packet, self.device)


class Device(Task):
    def __init__(self, scheduler, priority, handler):
        super().__init__(scheduler, priority)
        self.handler = handler
        self.checksum = 0

    def handle(self, packet):
        self.checksum = (self.checksum * 31 + packet.data[packet.cursor]) % 65521
        packet.cursor += 1
        self.held = self.checksum & 7 == 0
        self.send(packet, self.handler)


class Idle(Task):
    def is_ready(self):
        return True

    def step(self):
        self.runs += 1
        for task in self.scheduler.tasks:
            if isinstance(task, Device):
                task.held = False


class Scheduler:
    delivered = 0

    def __init__(self):
        self.tasks = [Producer(self, 1), Handler(self, 2, 3), Handler(self, 3, 4)]
        self.tasks += [Device(self, 4, 1), Device(self, 5, 2), Idle(self, 0)]
        self.order = sorted(self.tasks, key=lambda task: -task.priority)

    def deliver(self, packet):
        Scheduler.delivered += 1
        self.tasks[packet.destination].inbox.put(packet)

    def run(self, steps):
        for _ in range(steps):
            for task in self.order:
                if task.is_ready():
                    task.step()
                    break


scheduler = Scheduler()
for kind in range(6):
    scheduler.deliver(Packet(kind, 0))
scheduler.run(2000000)
print(Scheduler.delivered, [task.runs for task in scheduler.tasks], scheduler.tasks[3].checksum)
