# What the listeners in a Ruby process share. It loads no gem, since Bundler may want another version of it.
module InquestListening
  # Calls the block once a class of this name has been defined.
  def self.on_class(name)
    return unless ENV["INQUEST_RESULTS"]

    name_of = Module.instance_method(:name)
    TracePoint.new(:end) do |trace|
      next unless name_of.bind(trace.self).call == name

      trace.disable
      yield trace.self
    end.enable
  end

  def self.json(value)
    return "null" if value.nil?
    return "[#{value.map { |item| json(item) }.join(',')}]" if value.is_a?(Array)

    text = value.to_s.dup.force_encoding("UTF-8").scrub
    "\"#{text.gsub(/["\\\x00-\x1f]/) { |letter| format('\\u%04x', letter.ord) }}\""
  end

  # A runner that a test starts is that test's business, so the first runner keeps the folder from its children.
  # The file is opened before any test can replace File or the clock.
  def self.open_journal(extension)
    folder = ENV.delete("INQUEST_RESULTS")
    return unless folder

    begin
      Dir.mkdir(folder)
    rescue Errno::EEXIST
      # An earlier step of the command has made it.
    end
    @journal = File.open("#{folder}/#{(Time.now.to_f * 1000).to_i}-#{Process.pid}#{extension}", "a")
    @journal.sync = true
  end

  def self.report(file, names, status, failure = nil)
    # A title that is made from an object may hold its address.
    names = names.map { |name| name.to_s.scrub.gsub(/:0x\h{8,}/, "") }
    said = failure ? ",\"failure\":#{json(failure)}" : ""
    @journal&.write("{\"file\":#{json(file)},\"names\":#{json(names)},\"status\":\"#{status}\"#{said}}\n")
  end
end
